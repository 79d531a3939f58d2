/** What a SQL database says about itself: tables, columns in the catalog's types, keys and routines, all by their SQL names. */
@NullMarked
package dev.triptych.sql.schema;

import org.jspecify.annotations.NullMarked;
