/** The Jackson mapper for classes that bring none of their own. */
@NullMarked
package dev.triptych.original.json;

import org.jspecify.annotations.NullMarked;
