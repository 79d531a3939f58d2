package dev.triptych.source;

import java.util.Optional;

/** Reads one kind of thing into the catalog, such as a Java class or a database. It owns its configuration keys. */
public interface ServiceSource {
    /** The key that makes an entry of {@code services} one of this source's, such as {@code database}. */
    String key();

    /** Whether {@code --publish NAME=ADDRESS} with this address stands for that key. */
    boolean publishes(String address);

    /**
     * Reads the entry's keys, and opens nothing. Any key that it does not ask for is reported as unknown.
     *
     * @return nothing if a key is faulty, which the section has then noted
     */
    Optional<ConfiguredService> configure(ConfigSection entry);
}
