/** The dialect of SQLite. */
@NullMarked
package dev.triptych.sql.sqlite;

import org.jspecify.annotations.NullMarked;
