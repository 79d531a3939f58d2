/** Finds a record's or bean's properties, which of them it hides, and how it is built. */
@NullMarked
package dev.triptych.classes.beans;

import org.jspecify.annotations.NullMarked;
