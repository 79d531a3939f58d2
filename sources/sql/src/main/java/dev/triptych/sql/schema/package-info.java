/**
 * What a SQL database says about its own tables: columns in the catalog's types, keys and constraints. Each engine has
 * a reader, and everything here still goes by its SQL name.
 */
@NullMarked
package dev.triptych.sql.schema;

import org.jspecify.annotations.NullMarked;
