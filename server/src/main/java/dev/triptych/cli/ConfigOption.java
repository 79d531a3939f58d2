package dev.triptych.cli;

import dev.triptych.config.Settings;
import dev.triptych.config.Sources;
import dev.triptych.server.Publication;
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
    Settings read(Map<String, @Nullable String> flags) {
        Map<String, String> given = new LinkedHashMap<>();
        flags.forEach((key, value) -> {
            if (value != null) {
                given.put(key, value);
            }
        });
        String variable = System.getenv("TRIPTYCH_CONFIG");
        Path chosen = file != null
                ? file
                : variable != null && !variable.isEmpty() ? Path.of(variable) : Files.exists(DEFAULT) ? DEFAULT : null;
        return Settings.read(new Sources(chosen, given, System.getenv()), Map.of(), Publication::problemsOf);
    }
}
