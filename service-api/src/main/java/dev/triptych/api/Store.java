package dev.triptych.api;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A database whose writes can be rolled back. Services that share a database share one instance. */
public interface Store {
    /**
     * Runs the work on this thread as one transaction: committed if it returns, rolled back if it throws. A nested call
     * joins the transaction around it. A row read by its key stays as it was read until the transaction ends.
     */
    <T extends @Nullable Object> T transaction(Supplier<T> work);
}
