/** The spans of a trace, for code that should not know how they are exported, or whether they are. */
@NullMarked
package dev.triptych.trace;

import org.jspecify.annotations.NullMarked;
