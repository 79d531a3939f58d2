package dev.triptych.config;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Where settings come from.
 *
 * @param file null for none
 * @param flags values by full key, such as {@code limits.depth}; they beat the environment, which beats the file
 */
public record ConfigSources(@Nullable Path file, Map<String, String> flags, Map<String, String> environment) {
    static final String PREFIX = "TRIPTYCH_";

    /** The variable for a key: {@code a.b-c} gives {@code TRIPTYCH_A_B_C}. */
    static String variable(String key) {
        return PREFIX + key.toUpperCase(Locale.ROOT).replace('.', '_').replace('-', '_');
    }

    @Override
    public String toString() {
        return "Sources";
    }
}
