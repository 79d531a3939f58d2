/** Starts a server inside another program, without showing that program any of our libraries. Not a public API. */
@NullMarked
package dev.triptych.embedding;

import org.jspecify.annotations.NullMarked;
