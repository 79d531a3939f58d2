package dev.triptych.listener;

import static java.util.Objects.requireNonNullElse;

import dev.triptych.http.RequestHeaders;
import io.undertow.util.HeaderMap;
import io.undertow.util.HttpString;
import java.util.Collection;
import java.util.List;

/** Undertow's headers, as the endpoints see them. */
record UndertowHeaders(HeaderMap headers) implements RequestHeaders {
    @Override
    public Collection<String> names() {
        return headers.getHeaderNames().stream().map(HttpString::toString).toList();
    }

    @Override
    public List<String> values(String name) {
        return requireNonNullElse(headers.get(name), List.of());
    }
}
