package dev.triptych.sql.tables;

import static java.util.Objects.requireNonNull;

import dev.triptych.api.FieldError;
import dev.triptych.catalog.CallScope;
import dev.triptych.catalog.OperationHandler;
import dev.triptych.catalog.RecordValue;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The code behind an operation that takes a row's fields.
 *
 * @param position where the record stands among the arguments
 * @param check finds what is wrong with the record beyond what its type says
 */
record RecordHandler(int position, Function<RecordValue, List<FieldError>> check, Action action)
        implements OperationHandler {
    interface Action {
        @Nullable
        Object run(@Nullable Object[] arguments, RecordValue record);
    }

    @Override
    public @Nullable Object invoke(CallScope scope, @Nullable Object[] arguments) {
        return action.run(arguments, (RecordValue) requireNonNull(arguments[position]));
    }

    @Override
    public List<FieldError> validate(@Nullable Object[] arguments) {
        return arguments[position] instanceof RecordValue record ? check.apply(record) : List.of();
    }
}
