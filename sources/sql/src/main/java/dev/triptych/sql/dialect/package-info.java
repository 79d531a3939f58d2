/** All that differs between database engines, as one interface. */
@NullMarked
package dev.triptych.sql.dialect;

import org.jspecify.annotations.NullMarked;
