package dev.triptych.catalog;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;

/**
 * Any value that JSON can hold. It is held as a {@code String}, a {@code Boolean}, a {@code BigDecimal} with the digits
 * that were sent, or a {@code List} or string-keyed {@code Map} of those and of nulls.
 */
public enum AnyType implements Type {
    ANY;

    /** The type by which a part of such a value is written. */
    public static Type typeOf(Object value) {
        if (value instanceof List<?>) {
            return new ListType(ANY, true);
        }
        if (value instanceof Map<?, ?>) {
            return new MapType(ANY, true);
        }
        if (value instanceof BigDecimal) {
            return ScalarType.DECIMAL;
        }
        return value instanceof Boolean ? ScalarType.BOOLEAN : ScalarType.STRING;
    }

    @Override
    public String label() {
        return "any";
    }

    @Override
    public <R> R accept(TypeVisitor<R> visitor) {
        return visitor.any(this);
    }

    @Override
    public <X extends Exception> void accept(ValueVisitor<X> visitor, Object value) throws X {
        visitor.any(value);
    }

    @Override
    public boolean isSimple() {
        return false;
    }

    @Override
    public List<Type> references() {
        return List.of();
    }
}
