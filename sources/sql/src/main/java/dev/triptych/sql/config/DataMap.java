package dev.triptych.sql.config;

import dev.triptych.catalog.AccessRule;
import dev.triptych.catalog.ScalarType;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What of a database is published, under which names, and to whom.
 *
 * @param strictDelete whether deleting a missing row is {@code not_found}
 * @param schemas none for the connection's own
 * @param allColumns whether every column is published, whatever its type and whoever may read it
 * @param tables by public name; null publishes every table, view and routine
 */
public record DataMap(
        AccessRule read,
        AccessRule write,
        boolean strictDelete,
        List<String> schemas,
        boolean allColumns,
        boolean passCaller,
        @Nullable Map<String, TableConfig> tables,
        Map<String, RoutineConfig> routines,
        Map<String, QueryConfig> queries) {

    /** Everything in these schemas, for admins. */
    public static DataMap whole(List<String> schemas) {
        return new DataMap(AccessRule.ADMIN, AccessRule.ADMIN, false, schemas, false, false, null, Map.of(), Map.of());
    }

    /** A routine, by its name in SQL, followed by its argument types in brackets if the name is not enough */
    public record RoutineConfig(String routine, AccessRule access) {}

    /** A statement in which {@code :name} stands for a parameter. */
    public record QueryConfig(String sql, Map<String, ScalarType> parameters, AccessRule access) {}
}
