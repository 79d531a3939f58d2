/** The dialect of PostgreSQL. */
@NullMarked
package dev.triptych.sql.postgres;

import org.jspecify.annotations.NullMarked;
