/** Starts Triptych and the baselines on loopback, checks their answers, loads them with wrk in turn, and reports. */
@NullMarked
package dev.triptych.benchmark;

import org.jspecify.annotations.NullMarked;
