package dev.triptych.classes.mapping;

import dev.triptych.call.InvalidValueException;
import dev.triptych.call.RequestLimits;
import dev.triptych.call.ScalarParser;
import dev.triptych.catalog.EnumType;
import dev.triptych.catalog.ScalarType;
import dev.triptych.catalog.Type;

/** Scalars and enums as text. */
final class SimpleValues {
    private SimpleValues() {}

    /** @throws IllegalArgumentException with a phrase that says what is wrong with the text */
    static Object parse(Type type, String text) {
        if (type instanceof EnumType choice && choice.values().contains(text)) {
            return text;
        }
        if (!(type instanceof ScalarType scalar)) {
            throw new IllegalArgumentException("is not a value of " + type.label());
        }
        try {
            return ScalarParser.parse(scalar, text, RequestLimits.DEFAULT.digits());
        } catch (InvalidValueException bad) {
            throw new IllegalArgumentException(bad.phrase(), bad);
        }
    }

    static String format(Type type, Object value) {
        return type instanceof ScalarType scalar ? scalar.format(value) : (String) value;
    }
}
