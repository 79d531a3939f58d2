package dev.triptych.config;

import dev.triptych.catalog.AccessRule;
import dev.triptych.original.providers.ProviderSettings;
import dev.triptych.source.ServiceOptions;
import org.jspecify.annotations.Nullable;

/**
 * How the built-in service is published.
 *
 * @param access what callers must pass as well as each operation's own rule
 * @param ratePerMinute null if only the general rate holds
 */
public record LibrarySettings(
        ServiceOptions options,
        AccessRule access,
        ProviderSettings providers,
        @Nullable Integer ratePerMinute) {}
