package dev.triptych.original.servlet;

import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The named objects of a request, a session or an application. */
class Attributes {
    private final Map<String, Object> values = new ConcurrentHashMap<>();

    public @Nullable Object getAttribute(String name) {
        return values.get(name);
    }

    public Enumeration<String> getAttributeNames() {
        return Collections.enumeration(List.copyOf(values.keySet()));
    }

    public void setAttribute(String name, @Nullable Object value) {
        if (value == null) {
            values.remove(name);
        } else {
            values.put(name, value);
        }
    }

    public void removeAttribute(String name) {
        values.remove(name);
    }
}
