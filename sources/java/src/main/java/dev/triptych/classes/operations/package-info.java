/** Reads a service's methods into operations, and runs them. */
@NullMarked
package dev.triptych.classes.operations;

import org.jspecify.annotations.NullMarked;
