package dev.triptych.catalog;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The limits on a value that binding enforces and contracts state. All are inclusive.
 *
 * @param minLength the fewest characters (code points), bytes, items or entries
 * @param maxLength the most of them
 * @param min the least number
 * @param max the greatest number
 * @param rules any further constraints, which the operation's handler enforces; each is spelt the same while it means the same
 * @param format a name from JSON Schema, such as {@code email}, for what one of those rules demands
 */
public record ValueBounds(
        int minLength,
        int maxLength,
        @Nullable BigDecimal min,
        @Nullable BigDecimal max,
        List<String> rules,
        @Nullable String format) {
    public static final ValueBounds NONE = length(0, Integer.MAX_VALUE);

    public ValueBounds(
            int minLength, int maxLength, @Nullable BigDecimal min, @Nullable BigDecimal max, List<String> rules) {
        this(minLength, maxLength, min, max, rules, null);
    }

    public static ValueBounds ofFormat(String format) {
        return new ValueBounds(0, Integer.MAX_VALUE, null, null, List.of(), format);
    }

    public static ValueBounds length(int min, int max) {
        return new ValueBounds(min, max, null, null, List.of());
    }

    public static ValueBounds range(@Nullable BigDecimal min, @Nullable BigDecimal max) {
        return new ValueBounds(0, Integer.MAX_VALUE, min, max, List.of());
    }

    public static ValueBounds rule(String spelling) {
        return new ValueBounds(0, Integer.MAX_VALUE, null, null, List.of(spelling));
    }

    public boolean hasMaxLength() {
        return maxLength != Integer.MAX_VALUE;
    }

    /** The bounds that hold when both these and the others do. */
    public ValueBounds and(ValueBounds other) {
        return new ValueBounds(
                Math.max(minLength, other.minLength),
                Math.min(maxLength, other.maxLength),
                tighter(min, other.min, BigDecimal::max),
                tighter(max, other.max, BigDecimal::min),
                Stream.concat(rules.stream(), other.rules.stream())
                        .distinct()
                        .sorted()
                        .toList(),
                format != null ? format : other.format);
    }

    private static @Nullable BigDecimal tighter(
            @Nullable BigDecimal a, @Nullable BigDecimal b, BinaryOperator<BigDecimal> pick) {
        if (a == null || b == null) {
            return a == null ? b : a;
        }
        return pick.apply(a, b);
    }
}
