/**
 * Reads and writes the rows of one SQL table as catalog values, with paging, search and sort. The library and
 * published tables both stand on it.
 */
@NullMarked
package dev.triptych.sql.rows;

import org.jspecify.annotations.NullMarked;
