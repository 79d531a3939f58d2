package dev.triptych.cli;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where Triptych keeps its own data. */
final class StorageOptions {
    @Option(
            names = "--data",
            paramLabel = "DIR",
            description = "The folder of Triptych's own SQLite database (default: ./data).")
    @Nullable
    String data;

    @Option(names = "--db", paramLabel = "JDBC_URL", description = "A PostgreSQL or SQLite database to use instead.")
    @Nullable
    String db;

    Map<String, @Nullable String> flags() {
        Map<String, @Nullable String> flags = new LinkedHashMap<>();
        flags.put("data", data);
        flags.put("db", db);
        return flags;
    }
}
