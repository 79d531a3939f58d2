package dev.triptych.benchmark;

import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One request, sent over and over.
 *
 * @param path any {@code {id}} in it is a random number from 1 to {@code ids}
 * @param body null for a GET
 * @param expected a pattern that the right answer holds
 */
record Workload(
        String name,
        ServerProcess node,
        String path,
        Map<String, String> headers,
        @Nullable String body,
        String expected,
        int connections,
        int ids) {
    private static final int CONNECTIONS = 32;

    static Workload get(String name, ServerProcess node, String path, String expected) {
        return new Workload(name, node, path, Map.of(), null, expected, CONNECTIONS, 0);
    }

    static Workload post(String name, ServerProcess node, String path, String body, String expected) {
        return new Workload(
                name,
                node,
                path,
                Map.of("Content-Type", body.startsWith("<") ? "text/xml" : "application/json"),
                body,
                expected,
                CONNECTIONS,
                0);
    }

    Workload authorized(String authorization) {
        Map<String, String> more = new HashMap<>(headers);
        more.put("Authorization", authorization);
        return new Workload(name, node, path, more, body, expected, connections, ids);
    }

    Workload over(int count) {
        return new Workload(name, node, path, headers, body, expected, count, ids);
    }

    Workload amongIds(int count) {
        return new Workload(name, node, path, headers, body, expected, connections, count);
    }

    void check() {
        String answer = node.ask(path.replace("{id}", String.valueOf(ids)), headers, body);
        if (!Pattern.compile(expected, Pattern.DOTALL).matcher(answer).find()) {
            throw new IllegalStateException(name + " gave a wrong answer: " + answer);
        }
    }
}
