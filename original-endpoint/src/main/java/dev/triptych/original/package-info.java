/** Existing Java classes at their original paths, on the libraries that they were written for, and {@code providers}. */
@NullMarked
package dev.triptych.original;

import org.jspecify.annotations.NullMarked;
