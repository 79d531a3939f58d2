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
}
