/** Rates that hold across the nodes that share a PostgreSQL database. */
@NullMarked
package dev.triptych.rates;

import org.jspecify.annotations.NullMarked;
