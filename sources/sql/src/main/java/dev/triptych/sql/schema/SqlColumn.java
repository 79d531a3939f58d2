package dev.triptych.sql.schema;

import org.jspecify.annotations.Nullable;

/**
 * A column as it is declared.
 *
 * @param type null if the catalog has no type for it
 * @param defaulted whether the database fills it in when an insert leaves it out
 * @param generated whether only the database may write it
 * @param remark what its operator should know, as a phrase that reads on from its name
 */
public record SqlColumn(
        String name,
        @Nullable ColumnType type,
        boolean nullable,
        boolean defaulted,
        boolean generated,
        String doc,
        @Nullable String remark) {
    static String unmappable(String declared) {
        return "is left out, since Triptych has no type for " + declared;
    }

    /** Whether no row can be inserted without it. */
    public boolean isRequired() {
        return !nullable && !defaulted && !generated;
    }
}
