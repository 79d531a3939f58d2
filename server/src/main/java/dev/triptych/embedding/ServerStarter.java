package dev.triptych.embedding;

import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The bridge between a program's class loader and that of our libraries. So it names only types of the JDK. */
public interface ServerStarter {
    /** A server that runs until it is closed. */
    interface RunningServer {
        String url();

        void close();
    }

    /** Throws an {@code IllegalStateException} that lists every problem, if it cannot start. */
    RunningServer start(@Nullable Path config, Map<String, String> settings, Map<String, Object> services);
}
