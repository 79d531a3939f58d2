/** Traces, recorded and exported by OpenTelemetry. Nothing of it is loaded unless they are turned on. */
@NullMarked
package dev.triptych.tracing;

import org.jspecify.annotations.NullMarked;
