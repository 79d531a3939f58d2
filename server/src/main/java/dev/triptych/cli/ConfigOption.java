package dev.triptych.cli;

import dev.triptych.config.ConfigSources;
import dev.triptych.config.ServerSettings;
import dev.triptych.config.ServiceSources;
import dev.triptych.server.CatalogLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The configuration file, which every command that reads settings takes. */
final class ConfigOption {
    private static final Path DEFAULT = Path.of("triptych.yaml");

    @Option(
            names = "--config",
            paramLabel = "FILE",
            description = "The configuration file (default: triptych.yaml, if it is there).")
    @Nullable
    Path file;

    /** @param flags by key; a null value is a flag that was not given */
    ServerSettings read(Map<String, @Nullable String> flags) {
        Map<String, String> given = new LinkedHashMap<>();
        flags.forEach((key, value) -> {
            if (value != null) {
                given.put(key, value);
            }
        });
        return ServerSettings.read(
                ServiceSources.withAllowedHosts(new ConfigSources(chosenFile(), given, System.getenv())),
                Map.of(),
                CatalogLoader::problemsOf);
    }

    private @Nullable Path chosenFile() {
        if (file != null) {
            return file;
        }
        String variable = System.getenv("TRIPTYCH_CONFIG");
        if (variable != null && !variable.isEmpty()) {
            return Path.of(variable);
        }
        return Files.exists(DEFAULT) ? DEFAULT : null;
    }
}
