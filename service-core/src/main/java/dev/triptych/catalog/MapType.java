package dev.triptych.catalog;

/** A map with string keys, in the order given. Callers may not send null values. */
public record MapType(Type value) implements Type {
    @Override
    public String label() {
        return "map of " + value.label();
    }
}
