/** Rows as CSV, in both directions. */
@NullMarked
package dev.triptych.csv;

import org.jspecify.annotations.NullMarked;
