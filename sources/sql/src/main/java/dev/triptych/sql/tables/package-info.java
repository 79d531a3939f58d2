/** Publishes tables and views: what callers see of each, and the operations that read and write their rows. */
@NullMarked
package dev.triptych.sql.tables;

import org.jspecify.annotations.NullMarked;
