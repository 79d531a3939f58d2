package dev.triptych.listener;

import static java.util.Objects.requireNonNullElse;

import dev.triptych.http.RequestHeaders;
import io.undertow.util.HeaderMap;
import io.undertow.util.Headers;
import io.undertow.util.HttpString;
import java.util.Collection;
import java.util.List;

/** Undertow's headers, as the endpoints see them. */
record UndertowHeaders(HeaderMap headers) implements RequestHeaders {
    /** The headers as they would be if the body had come uncompressed, with this length. */
    static UndertowHeaders decompressed(HeaderMap sent, int length) {
        HeaderMap copy = new HeaderMap();
        sent.forEach(values -> copy.addAll(values.getHeaderName(), values));
        copy.remove(Headers.CONTENT_ENCODING);
        copy.remove(Headers.TRANSFER_ENCODING);
        return new UndertowHeaders(copy.put(Headers.CONTENT_LENGTH, length));
    }

    @Override
    public Collection<String> names() {
        return headers.getHeaderNames().stream().map(HttpString::toString).toList();
    }

    @Override
    public List<String> values(String name) {
        return requireNonNullElse(headers.get(name), List.of());
    }
}
