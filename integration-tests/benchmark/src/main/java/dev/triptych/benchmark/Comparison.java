package dev.triptych.benchmark;

/**
 * One row of the report.
 *
 * @param reference what the subject is measured against; its name says what that is
 */
record Comparison(String title, Workload subject, Workload reference) {}
