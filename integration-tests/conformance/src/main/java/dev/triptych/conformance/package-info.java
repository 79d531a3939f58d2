/** The conformance tool: publishes each contract in front of a mock upstream, and calls every operation. */
@NullMarked
package dev.triptych.conformance;

import org.jspecify.annotations.NullMarked;
