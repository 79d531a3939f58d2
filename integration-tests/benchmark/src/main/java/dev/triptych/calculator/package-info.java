/** One operation, written as a user would for each library. Triptych and the baselines serve the same classes. */
@NullMarked
package dev.triptych.calculator;

import org.jspecify.annotations.NullMarked;
