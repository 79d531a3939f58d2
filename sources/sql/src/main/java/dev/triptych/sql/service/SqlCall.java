package dev.triptych.sql.service;

import static java.util.Objects.requireNonNull;

import dev.triptych.catalog.CallScope;
import dev.triptych.catalog.RecordValue;
import dev.triptych.sql.jdbc.ReplyBudget;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One call of a table, routine or query. */
public record SqlCall(CallScope scope, List<@Nullable Object> arguments, ReplyBudget budget) {
    /** The code behind an operation. */
    public interface Handler {
        @Nullable
        Object run(SqlCall call);
    }

    public @Nullable Object argument(int position) {
        return arguments.get(position);
    }

    public RecordValue record(int position) {
        return (RecordValue) requireNonNull(arguments.get(position));
    }

    public @Nullable String text(int position) {
        return (String) arguments.get(position);
    }

    public boolean flag(int position) {
        return Boolean.TRUE.equals(arguments.get(position));
    }
}
