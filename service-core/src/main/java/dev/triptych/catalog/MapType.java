package dev.triptych.catalog;

import java.util.List;
import java.util.Map;

/**
 * A map with string keys, in the order given.
 *
 * @param nullableValues whether callers may send null values, and must expect them
 */
public record MapType(Type value, boolean nullableValues) implements Type {
    public MapType(Type value) {
        this(value, false);
    }

    @Override
    public String label() {
        return "map of " + value.label();
    }

    @Override
    public <R> R accept(TypeVisitor<R> visitor) {
        return visitor.map(this);
    }

    @Override
    public <X extends Exception> void accept(ValueVisitor<X> visitor, Object entries) throws X {
        visitor.map(this, (Map<?, ?>) entries);
    }

    @Override
    public boolean isSimple() {
        return false;
    }

    @Override
    public List<Type> references() {
        return List.of(value);
    }
}
