package dev.triptych.catalog;

import java.math.BigDecimal;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The limits on a value that binding enforces and contracts state. All are inclusive.
 *
 * @param minLength the fewest characters (code points), bytes, items or entries
 * @param maxLength the most of them
 * @param min the least number
 * @param max the greatest number
 */
public record Bounds(
        int minLength,
        int maxLength,
        @Nullable BigDecimal min,
        @Nullable BigDecimal max) {
    public static final Bounds NONE = length(0, Integer.MAX_VALUE);

    public static Bounds length(int min, int max) {
        return new Bounds(min, max, null, null);
    }

    public static Bounds range(@Nullable BigDecimal min, @Nullable BigDecimal max) {
        return new Bounds(0, Integer.MAX_VALUE, min, max);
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
                tighter(max, other.max, BigDecimal::min));
    }

    private static @Nullable BigDecimal tighter(
            @Nullable BigDecimal a, @Nullable BigDecimal b, BinaryOperator<BigDecimal> pick) {
        if (a == null || b == null) {
            return a == null ? b : a;
        }
        return pick.apply(a, b);
    }
}
