/** The API for running Triptych inside another program. What a service itself may use is in {@code dev.triptych.api}. */
@NullMarked
package dev.triptych;

import org.jspecify.annotations.NullMarked;
