package dev.triptych.catalog;

/** A list. Callers may not send null items. */
public record ListType(Type item) implements Type {
    @Override
    public String label() {
        return "list of " + item.label();
    }
}
