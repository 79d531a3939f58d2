package dev.triptych.tables;

import dev.triptych.catalog.Service;
import dev.triptych.catalog.SetupException;
import dev.triptych.storage.Database;
import java.util.function.Consumer;

/** Reads a database into a service. */
public final class TableService {
    private TableService() {}

    @SuppressWarnings("DoNotCallSuggester")
    public static Service read(Service.Identity identity, Database database, DataMap map, Consumer<String> warnings) {
        throw new SetupException("Tables cannot be published yet.");
    }
}
