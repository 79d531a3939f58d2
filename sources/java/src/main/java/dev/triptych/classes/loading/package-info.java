/** Loads a service's jars, and turns their {@code javax} classes into {@code jakarta} ones. */
@NullMarked
package dev.triptych.classes.loading;

import org.jspecify.annotations.NullMarked;
