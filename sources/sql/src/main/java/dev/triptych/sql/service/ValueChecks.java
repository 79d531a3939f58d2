package dev.triptych.sql.service;

import dev.triptych.api.FieldError;
import dev.triptych.call.BoundsValidator;
import dev.triptych.call.InvalidValueException;
import dev.triptych.catalog.EnumType;
import dev.triptych.catalog.RecordValue;
import dev.triptych.sql.schema.ColumnType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the parts of a value that are out of bounds, or that the database would change in silence. */
public final class ValueChecks {
    private ValueChecks() {}

    public static void check(ColumnType type, @Nullable Object value, String path, List<FieldError> errors) {
        if (value == null) {
            return;
        }
        try {
            BoundsValidator.check(type.bounds(), value);
        } catch (InvalidValueException bad) {
            errors.add(new FieldError(path, bad.phrase()));
            return;
        }
        if (type.type() instanceof EnumType labels && !labels.values().contains(value)) {
            errors.add(new FieldError(path, BoundsValidator.mustBeOneOf(labels.values())));
        } else if (type.parts().isEmpty()) {
            String problem = type.problem(value);
            if (problem != null) {
                errors.add(new FieldError(path, problem));
            }
        } else if (value instanceof RecordValue record) {
            for (int i = 0; i < type.parts().size(); i++) {
                check(
                        type.parts().get(i),
                        record.get(i),
                        path + "." + record.type().fields().get(i).name(),
                        errors);
            }
        } else {
            int index = 0;
            for (Object item : (List<?>) value) {
                check(type.parts().get(0), item, path + "[" + index++ + "]", errors);
            }
        }
    }
}
