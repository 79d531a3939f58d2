/** The stored replies with which a request that is sent again is answered. */
@NullMarked
package dev.triptych.replies;

import org.jspecify.annotations.NullMarked;
