package dev.triptych.cli;

import dev.triptych.catalog.SetupException;
import dev.triptych.config.ServiceSources;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Databases to publish with no configuration. */
final class PublishOption {
    @Option(
            names = "--publish",
            paramLabel = "NAME=JDBC_URL",
            description = "Publishes every table of a database as the service NAME, for admins. May be repeated.")
    List<String> databases = new ArrayList<>();

    /** Adds each to the flags, as the key that it stands for. */
    Map<String, @Nullable String> addTo(Map<String, @Nullable String> flags) {
        for (String database : databases) {
            String[] parts = database.split("=", 2);
            if (parts.length < 2 || !parts[0].matches("[^.:]+")) {
                throw new SetupException(
                        "--publish needs a name and an address, as in --publish shop=jdbc:sqlite:shop.db");
            }
            if (flags.put(
                            "services." + parts[0] + "."
                                    + ServiceSources.keyFor(parts[1]).orElse("database"),
                            parts[1])
                    != null) {
                throw new SetupException("--publish names the service '" + parts[0] + "' twice");
            }
        }
        return flags;
    }
}
