package dev.triptych.catalog;

import java.util.List;

/**
 * A list.
 *
 * @param nullableItems whether callers may send null items, and must expect them
 */
public record ListType(Type item, boolean nullableItems) implements Type {
    public ListType(Type item) {
        this(item, false);
    }

    @Override
    public String label() {
        return "list of " + item.label();
    }

    @Override
    public <R> R accept(TypeVisitor<R> visitor) {
        return visitor.list(this);
    }

    @Override
    public <X extends Exception> void accept(ValueVisitor<X> visitor, Object value) throws X {
        visitor.list(this, (List<?>) value);
    }

    @Override
    public boolean isSimple() {
        return false;
    }

    @Override
    public List<Type> references() {
        return List.of(item);
    }
}
