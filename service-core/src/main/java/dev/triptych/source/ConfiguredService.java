package dev.triptych.source;

import dev.triptych.catalog.Service;

/** A service whose configuration has been read. */
@FunctionalInterface
public interface ConfiguredService {
    /**
     * Opens what the service is made from, and reads it.
     *
     * @throws SetupException listing every reason why it cannot be published
     */
    Service load(SourceContext context);
}
