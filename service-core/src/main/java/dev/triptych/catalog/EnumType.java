package dev.triptych.catalog;

import java.util.List;

/** One of a fixed list of strings. */
public record EnumType(String name, List<String> values) implements Type {
    public EnumType {
        values = List.copyOf(values);
    }

    @Override
    public String label() {
        return name;
    }

    @Override
    public <R> R accept(TypeVisitor<R> visitor) {
        return visitor.enumeration(this);
    }

    @Override
    public <X extends Exception> void accept(ValueVisitor<X> visitor, Object value) throws X {
        visitor.enumeration(this, (String) value);
    }

    @Override
    public boolean isSimple() {
        return true;
    }

    @Override
    public List<Type> references() {
        return List.of();
    }
}
