/** Turns a call into an HTTP request, and the reply into a result or a failure. */
@NullMarked
package dev.triptych.openapi.call;

import org.jspecify.annotations.NullMarked;
