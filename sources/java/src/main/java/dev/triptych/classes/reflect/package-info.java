/** Reads declarations and annotations, be they {@code jakarta} or {@code javax}, and calls a service's code. */
@NullMarked
package dev.triptych.classes.reflect;

import org.jspecify.annotations.NullMarked;
