/** The data map: the keys of a service that publishes a database. */
@NullMarked
package dev.triptych.sql.config;

import org.jspecify.annotations.NullMarked;
