package dev.triptych.call;

import dev.triptych.catalog.ValueBounds;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;

/** Holds a bound value to its field's {@link ValueBounds}. */
public final class BoundsValidator {
    private static final int MOST_NAMES_LISTED = 50;

    private BoundsValidator() {}

    /** The phrase for a value that is none of these. */
    public static String mustBeOneOf(List<String> names) {
        int surplus = names.size() - MOST_NAMES_LISTED;
        if (surplus <= 0) {
            return "must be one of " + String.join(", ", names);
        }
        return mustBeOneOf(names.subList(0, MOST_NAMES_LISTED)) + ", or one of the " + surplus
                + " others in the contract";
    }

    public static void check(ValueBounds bounds, Object value) throws InvalidValueException {
        if (value instanceof Number number) {
            checkRange(bounds, number);
        } else if (value instanceof String text) {
            checkLength(bounds, text.codePointCount(0, text.length()), "characters");
        } else if (value instanceof byte[] bytes) {
            checkLength(bounds, bytes.length, "bytes");
        } else if (value instanceof List<?> items) {
            checkLength(bounds, items.size(), "items");
        } else if (value instanceof Map<?, ?> entries) {
            checkLength(bounds, entries.size(), "entries");
        }
    }

    private static void checkRange(ValueBounds bounds, Number number) throws InvalidValueException {
        if (bounds.min() == null && bounds.max() == null) {
            return;
        }
        BigDecimal exact = number instanceof BigDecimal decimal ? decimal : new BigDecimal(number.toString());
        if (bounds.min() != null && exact.compareTo(bounds.min()) < 0) {
            throw new InvalidValueException("must be at least " + bounds.min().toPlainString());
        }
        if (bounds.max() != null && exact.compareTo(bounds.max()) > 0) {
            throw new InvalidValueException("must be at most " + bounds.max().toPlainString());
        }
    }

    private static void checkLength(ValueBounds bounds, int length, String unit) throws InvalidValueException {
        if (length < bounds.minLength()) {
            throw new InvalidValueException(
                    bounds.minLength() == 1
                            ? "must not be empty"
                            : "must have at least " + bounds.minLength() + " " + unit);
        }
        if (length > bounds.maxLength()) {
            throw new InvalidValueException("must have at most " + bounds.maxLength() + " " + unit);
        }
    }
}
