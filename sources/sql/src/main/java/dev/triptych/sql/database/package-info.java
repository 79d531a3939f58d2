/**
 * Connections and transactions, for Triptych's own database and for published ones. It turns a lost database into
 * {@code unavailable}, and knows nothing of what the tables hold.
 */
@NullMarked
package dev.triptych.sql.database;

import org.jspecify.annotations.NullMarked;
