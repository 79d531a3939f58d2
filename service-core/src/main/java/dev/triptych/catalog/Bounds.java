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
 */
public record Bounds(
        int minLength,
        int maxLength,
        @Nullable BigDecimal min,
        @Nullable BigDecimal max,
        List<String> rules) {
    public static final Bounds NONE = length(0, Integer.MAX_VALUE);

    public static Bounds length(int min, int max) {
        return new Bounds(min, max, null, null, List.of());
    }

    public static Bounds range(@Nullable BigDecimal min, @Nullable BigDecimal max) {
        return new Bounds(0, Integer.MAX_VALUE, min, max, List.of());
    }

    public static Bounds rule(String spelling) {
        return new Bounds(0, Integer.MAX_VALUE, null, null, List.of(spelling));
    }

    public boolean hasMaxLength() {
        return maxLength != Integer.MAX_VALUE;
    }

    /** The bounds that hold when both these and the others do. */
    public Bounds and(Bounds other) {
        return new Bounds(
                Math.max(minLength, other.minLength),
                Math.min(maxLength, other.maxLength),
                tighter(min, other.min, BigDecimal::max),
                tighter(max, other.max, BigDecimal::min),
                Stream.concat(rules.stream(), other.rules.stream())
                        .distinct()
                        .sorted()
                        .toList());
    }

    private static @Nullable BigDecimal tighter(
            @Nullable BigDecimal a, @Nullable BigDecimal b, BinaryOperator<BigDecimal> pick) {
        if (a == null || b == null) {
            return a == null ? b : a;
        }
        return pick.apply(a, b);
    }
}
