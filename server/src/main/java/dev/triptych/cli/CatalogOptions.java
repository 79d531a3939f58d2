package dev.triptych.cli;

import dev.triptych.config.ServerSettings;
import dev.triptych.server.CatalogLoader;
import java.util.LinkedHashMap;
import java.util.function.BiFunction;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;

/** The options of the commands that read the catalog and serve nothing. */
final class CatalogOptions {
    @Mixin
    ConfigOption config = new ConfigOption();

    @Mixin
    PublishOption publish = new PublishOption();

    <T> T read(CommandSpec command, BiFunction<ServerSettings, CatalogLoader, T> work) {
        ServerSettings settings = config.read(publish.addTo(new LinkedHashMap<>()));
        try (CatalogLoader loader = CatalogLoader.offline(
                settings, warning -> command.commandLine().getErr().println("Warning: " + warning))) {
            return work.apply(settings, loader);
        }
    }
}
