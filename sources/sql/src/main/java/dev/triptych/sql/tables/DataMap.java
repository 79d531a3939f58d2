package dev.triptych.sql.tables;

import dev.triptych.catalog.AccessRule;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What of a database is published, under which names, and to whom.
 *
 * @param strictDelete whether deleting a missing row is {@code not_found}
 * @param tables by public name; null publishes every table and view
 */
public record DataMap(
        AccessRule read,
        AccessRule write,
        boolean strictDelete,
        @Nullable Map<String, TableMap> tables) {}
