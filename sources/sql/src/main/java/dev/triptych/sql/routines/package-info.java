/** Publishes stored routines and named queries: SQL that takes parameters and is run as a whole. */
@NullMarked
package dev.triptych.sql.routines;

import org.jspecify.annotations.NullMarked;
