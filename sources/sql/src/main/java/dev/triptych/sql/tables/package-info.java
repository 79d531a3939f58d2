/**
 * Publishes the tables and views of a SQL database as a service: reads its schema, applies a data map, and makes the
 * operations. It never alters the schema.
 */
@NullMarked
package dev.triptych.sql.tables;

import org.jspecify.annotations.NullMarked;
