package dev.triptych.benchmark;

import org.jspecify.annotations.Nullable;

/**
 * One row of the report.
 *
 * @param reference null for a figure that stands alone
 * @param target the least ratio of the two rates that is wanted; 0 for none
 */
record Comparison(String title, Workload subject, @Nullable Workload reference, double target) {}
