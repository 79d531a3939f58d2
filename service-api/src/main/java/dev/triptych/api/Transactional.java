package dev.triptych.api;

/** A service whose writes all go to one store. Each runs in a transaction, and may join an atomic batch or chain. */
public interface Transactional {
    /** The store that this service writes to. */
    Store store();
}
