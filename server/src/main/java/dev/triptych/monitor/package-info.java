/** What an operator sees of the calls: one log line for each, and Prometheus metrics. */
@NullMarked
package dev.triptych.monitor;

import org.jspecify.annotations.NullMarked;
