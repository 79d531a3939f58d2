/**
 * The built-in service: plain annotated classes, read into the catalog like anyone else's. The stores hold its SQL.
 */
@NullMarked
package dev.triptych.library;

import org.jspecify.annotations.NullMarked;
