/** Opens Triptych's own database, and brings it to the current format. */
@NullMarked
package dev.triptych.storage;

import org.jspecify.annotations.NullMarked;
