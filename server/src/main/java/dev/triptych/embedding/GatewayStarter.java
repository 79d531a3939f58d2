package dev.triptych.embedding;

import dev.triptych.catalog.SetupException;
import dev.triptych.config.ConfigSources;
import dev.triptych.config.ServerSettings;
import dev.triptych.server.Gateway;
import jakarta.ws.rs.ext.RuntimeDelegate;
import java.nio.file.Path;
import java.sql.Driver;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Starts the gateway, on our libraries' side of the bridge. {@link IsolatedStarter} finds it by its name. */
public final class GatewayStarter implements ServerStarter {
    @Override
    public RunningServer start(@Nullable Path config, Map<String, String> settings, Map<String, Object> services) {
        registerDrivers();
        // A service that builds a Response runs with its own class loader, which would find no JAX-RS provider.
        RuntimeDelegate.getInstance();
        Logger calls = LoggerFactory.getLogger("dev.triptych.calls");
        try {
            // A reload reads them again, by which time the program may have changed its builder.
            ConfigSources sources = new ConfigSources(config, new LinkedHashMap<>(settings), System.getenv());
            Map<String, Object> objects = new LinkedHashMap<>(services);
            return new RunningGateway(new Gateway(
                    () -> ServerSettings.read(sources, objects),
                    System.out::println,
                    lines -> lines.toString().lines().forEach(calls::info)));
        } catch (SetupException failure) {
            throw new IllegalStateException(failure.getMessage(), failure);
        }
    }

    /** The JDK looks for drivers once, among the program's classes. Each of ours registers itself when it is loaded. */
    private static void registerDrivers() {
        ServiceLoader.load(Driver.class, GatewayStarter.class.getClassLoader()).forEach(driver -> {});
    }

    private record RunningGateway(Gateway gateway) implements RunningServer {
        @Override
        public String url() {
            return gateway.url();
        }

        @Override
        public void close() {
            gateway.close();
        }
    }
}
