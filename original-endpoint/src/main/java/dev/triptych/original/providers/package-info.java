/** The classes that {@code providers} lists: what each is, and which protocols it can stand guard over. */
@NullMarked
package dev.triptych.original.providers;

import org.jspecify.annotations.NullMarked;
