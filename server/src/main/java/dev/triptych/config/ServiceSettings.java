package dev.triptych.config;

import dev.triptych.original.providers.ProviderSettings;
import dev.triptych.source.ConfiguredService;
import dev.triptych.source.ServiceOptions;
import org.jspecify.annotations.Nullable;

/**
 * One service of the configuration.
 *
 * @param place its key, and the line where that was written
 * @param ratePerMinute null if only the general rate holds
 */
public record ServiceSettings(
        ServiceOptions options,
        String place,
        ConfiguredService service,
        ProviderSettings providers,
        @Nullable Integer ratePerMinute) {}
