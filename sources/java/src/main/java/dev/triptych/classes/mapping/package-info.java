/** Gives each Java type its catalog type, and converts between objects and catalog values. */
@NullMarked
package dev.triptych.classes.mapping;

import org.jspecify.annotations.NullMarked;
