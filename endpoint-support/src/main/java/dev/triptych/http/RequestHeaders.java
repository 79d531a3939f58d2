package dev.triptych.http;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A request's headers. Names are compared without regard to case. */
public interface RequestHeaders {
    Collection<String> names();

    /** One value for each time that the header was sent. */
    List<String> values(String name);

    /** Headers that are held in a map, for a request that did not come from the network as it is. */
    static RequestHeaders of(Map<String, List<String>> headers) {
        Map<String, List<String>> byName = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        byName.putAll(headers);
        return new RequestHeaders() {
            @Override
            public Collection<String> names() {
                return byName.keySet();
            }

            @Override
            public List<String> values(String name) {
                return byName.getOrDefault(name, List.of());
            }
        };
    }
}
