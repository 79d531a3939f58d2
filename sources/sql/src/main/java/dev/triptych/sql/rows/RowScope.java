package dev.triptych.sql.rows;

import dev.triptych.catalog.ScalarType;
import dev.triptych.sql.jdbc.ReplyBudget;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one call may read of a table.
 *
 * @param owner null if every row is in reach
 */
public record RowScope(@Nullable Owner owner, ReplyBudget budget) {
    /** Every row, however large. */
    public static final RowScope ALL = new RowScope(null, ReplyBudget.UNLIMITED);

    /** Only the rows whose column holds this value. */
    public record Owner(Column column, Object value) {}

    /** The same rows, for a read that is no part of the reply. */
    public RowScope uncounted() {
        return new RowScope(owner, ReplyBudget.UNLIMITED);
    }

    /** Adds the owner to the parameters, and returns the condition on it. */
    Filter bind(BoundValues parameters) {
        if (owner == null) {
            return Filter.NONE;
        }
        parameters.add(owner.column(), owner.value());
        Filter equal = new Filter.In(List.of(owner.column()), 1);
        if (owner.column().scalar() != ScalarType.STRING) {
            return equal;
        }
        // The column's collation may take "ACME" for "acme". The plain test stays, for the index.
        parameters.addAsIs(owner.value());
        return new Filter.All(List.of(equal, new Filter.Exactly(owner.column())));
    }
}
