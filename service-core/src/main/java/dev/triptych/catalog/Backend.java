package dev.triptych.catalog;

/**
 * Something outside the process that operations wait for, such as a database. Each has a bounded share of the workers,
 * so that one that hangs delays no other. Operations with equal backends share one bound.
 *
 * @param name what an operator calls it; it holds no secret
 * @param concurrency how many calls can usefully be in it at once, such as the size of its pool
 */
public record Backend(String name, int concurrency) {}
