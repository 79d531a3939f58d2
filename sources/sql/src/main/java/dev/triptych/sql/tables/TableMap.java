package dev.triptych.sql.tables;

import dev.triptych.catalog.AccessRule;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How one table is published. Whatever is null follows the public name, or the rest of the data map.
 *
 * @param table its name in SQL
 * @param singular what one row is called
 * @param fields public name to column; null publishes every column
 */
public record TableMap(
        @Nullable String table,
        @Nullable String singular,
        @Nullable Map<String, String> fields,
        @Nullable AccessRule read,
        @Nullable AccessRule write,
        @Nullable Boolean strictDelete) {}
