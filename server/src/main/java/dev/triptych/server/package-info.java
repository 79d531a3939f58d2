/** Puts the parts together: opens the databases, reads the catalog, and starts and stops the listener. */
@NullMarked
package dev.triptych.server;

import org.jspecify.annotations.NullMarked;
