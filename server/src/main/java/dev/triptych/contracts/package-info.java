/** The contracts as files, and the comparison that tells whether today's would break a client of yesterday's. */
@NullMarked
package dev.triptych.contracts;

import org.jspecify.annotations.NullMarked;
