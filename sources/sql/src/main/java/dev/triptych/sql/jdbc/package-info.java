/** Runs statements on one JDBC connection. */
@NullMarked
package dev.triptych.sql.jdbc;

import org.jspecify.annotations.NullMarked;
