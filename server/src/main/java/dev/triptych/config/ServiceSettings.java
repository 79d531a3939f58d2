package dev.triptych.config;

import dev.triptych.source.ConfiguredService;
import dev.triptych.source.ServiceOptions;

/**
 * One service of the configuration.
 *
 * @param place its key, and the line where that was written
 */
public record ServiceSettings(ServiceOptions options, String place, ConfiguredService service) {}
