package dev.triptych.tables;

import dev.triptych.catalog.SetupException;
import dev.triptych.storage.Database;
import java.util.function.Consumer;

/** Prints a database's data map. */
public final class DataMaps {
    private DataMaps() {}

    @SuppressWarnings("DoNotCallSuggester")
    public static String print(Database database, Consumer<String> warnings) {
        throw new SetupException("Tables cannot be mapped yet.");
    }
}
