package dev.triptych.original.providers;

import dev.triptych.source.ConfigSection;
import dev.triptych.source.ConfigValue;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;

/**
 * The key {@code providers} of one service.
 *
 * @param jars where the classes are, if the program's own class path does not have them
 */
public record ProviderSettings(List<String> classNames, List<Path> jars) {
    public static final ProviderSettings NONE = new ProviderSettings(List.of(), List.of());

    public static ProviderSettings read(ConfigSection entry) {
        List<String> classNames = entry.list("providers", ConfigValue::text);
        if (classNames.isEmpty()) {
            return NONE;
        }
        // A Java service has read the same key, and has said if a jar is missing.
        Function<ConfigValue, Path> jar = entry.has("class") ? ConfigValue::path : ConfigValue::existingPath;
        return new ProviderSettings(classNames.stream().distinct().toList(), entry.list("jar", jar));
    }
}
