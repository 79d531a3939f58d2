package dev.triptych.server;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What the sources of one catalog have opened. */
final class SourceResources implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(SourceResources.class);

    private final Map<Object, AutoCloseable> shared = new HashMap<>();
    private final Map<Object, BooleanSupplier> healthChecks = new LinkedHashMap<>();
    private final Deque<AutoCloseable> opened = new ArrayDeque<>();

    /** Shares a resource that its owner will close. */
    void lend(Object key, AutoCloseable resource) {
        shared.put(key, resource);
    }

    <T extends AutoCloseable> T shared(Object key, Class<T> type, Supplier<T> open) {
        AutoCloseable known = shared.get(key);
        if (known == null) {
            known = open.get();
            shared.put(key, known);
            closeLater(known);
        }
        return type.cast(known);
    }

    void closeLater(AutoCloseable resource) {
        opened.push(resource);
    }

    void watchHealth(Object key, BooleanSupplier healthy) {
        healthChecks.putIfAbsent(key, healthy);
    }

    boolean areHealthy() {
        return healthChecks.values().stream().allMatch(BooleanSupplier::getAsBoolean);
    }

    @Override
    public void close() {
        while (!opened.isEmpty()) {
            try {
                opened.pop().close();
            } catch (Exception failure) {
                LOG.warn("A service could not be closed", failure);
            }
        }
    }
}
