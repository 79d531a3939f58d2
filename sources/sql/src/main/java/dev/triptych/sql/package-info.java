/** Publishes a SQL database as a service: its tables, its routines and named queries. */
@NullMarked
package dev.triptych.sql;

import org.jspecify.annotations.NullMarked;
