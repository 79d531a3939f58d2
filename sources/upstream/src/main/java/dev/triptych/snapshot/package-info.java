/** Saves a contract of either kind with its imports. */
@NullMarked
package dev.triptych.snapshot;

import org.jspecify.annotations.NullMarked;
