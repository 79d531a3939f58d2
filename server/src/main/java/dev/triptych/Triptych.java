package dev.triptych;

import static java.util.Objects.requireNonNull;

import dev.triptych.embedding.IsolatedStarter;
import dev.triptych.embedding.ServerStarter.RunningServer;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A Triptych server inside your own program.
 *
 * <pre>{@code
 * try (Triptych server = Triptych.builder().port(0).service("orders", new Orders()).start()) {
 *     System.out.println(server.url());
 * }
 * }</pre>
 */
public final class Triptych implements AutoCloseable {
    private final RunningServer server;

    private Triptych(RunningServer server) {
        this.server = server;
    }

    /** Begins with the defaults of {@code triptych serve}, and with any {@code TRIPTYCH_} variables. */
    public static Builder builder() {
        return new Builder();
    }

    /** The address that the server listens on, such as {@code http://127.0.0.1:8080}. */
    public String url() {
        return server.url();
    }

    /** Lets the calls in flight finish, then stops the server. The objects that you published are not closed. */
    @Override
    public void close() {
        server.close();
    }

    /** What to publish, and how. Whatever is set here beats the environment and the configuration file. */
    public static final class Builder {
        private final Map<String, String> settings = new LinkedHashMap<>();
        private final Map<String, Object> services = new LinkedHashMap<>();
        private @Nullable Path config;

        private Builder() {}

        /**
         * Publishes an object's methods. The keys below {@code services.NAME} configure it, such as {@code access}, or
         * {@code name} and {@code version} for a second version.
         */
        public Builder service(String name, Object service) {
            if (services.putIfAbsent(name, requireNonNull(service)) != null) {
                throw new IllegalArgumentException("A service named '" + name + "' has already been added");
            }
            return this;
        }

        /** Sets the port; 0 takes any free one. */
        public Builder port(int port) {
            return set("port", String.valueOf(port));
        }

        /** Sets the folder of Triptych's own database. */
        public Builder data(Path folder) {
            return set("data", folder.toString());
        }

        /** Reads a configuration file. */
        public Builder config(Path file) {
            config = file;
            return this;
        }

        /** Sets any key of the configuration, such as {@code limits.page}. A list is its items, separated by commas. */
        public Builder set(String key, String value) {
            settings.put(key, value);
            return this;
        }

        /**
         * Starts the server, which runs until it is closed.
         *
         * @throws IllegalStateException if it cannot start; the message lists every problem, one a line
         */
        public Triptych start() {
            return new Triptych(new IsolatedStarter().start(config, settings, services));
        }
    }
}
