package dev.triptych.sql.config;

import dev.triptych.catalog.AccessRule;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How one table is published. Whatever is null follows the public name, or the rest of the data map. Below {@code
 * fields}, a column goes by its public name or by its name in SQL.
 *
 * @param table its name in SQL
 * @param singular what one row is called
 * @param fields public name to column; null publishes every column
 * @param key in place of the primary key; empty to keep that
 * @param json columns whose text is carried as the JSON value that it spells
 * @param filled NOT NULL columns that a trigger fills
 */
public record TableConfig(
        @Nullable String table,
        @Nullable String singular,
        @Nullable Map<String, String> fields,
        @Nullable AccessRule read,
        @Nullable AccessRule write,
        @Nullable Boolean strictDelete,
        @Nullable OwnerConfig owner,
        List<String> key,
        List<String> json,
        List<String> filled,
        Map<String, RelationConfig> relations) {

    /** A table that has no entry. */
    public static final TableConfig DEFAULTS =
            new TableConfig(null, null, null, null, null, null, null, List.of(), List.of(), List.of(), Map.of());

    /** The field that holds a claim of the caller's JWT or, if there is no claim, their id. */
    public record OwnerConfig(String field, @Nullable String claim) {}

    /** Another table, and which of its fields each of this table's matches. */
    public record RelationConfig(String table, Map<String, String> on) {}
}
