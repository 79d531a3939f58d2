package dev.triptych.rest;

import dev.triptych.api.ServiceException;
import dev.triptych.call.Input;
import dev.triptych.call.RequestLimits;
import dev.triptych.call.RequestRefusedException;
import dev.triptych.catalog.ListType;
import dev.triptych.catalog.MessageText;
import dev.triptych.catalog.ScalarType;
import dev.triptych.catalog.Type;
import dev.triptych.codec.JsonReader;
import dev.triptych.http.RequestBody;
import dev.triptych.web.BodyKind;
import dev.triptych.web.FormData;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads the {@code __query} of a request into steps. */
final class ChainParser {
    private static final String NAME = "__query";
    private static final Set<String> MEMBERS = Set.of("method", "path", "body");

    /** A step that a form gives in parts, as in {@code __query[0][path]}, comes as members all the same. */
    private static final Type IN_A_FORM = new ListType(ScalarType.STRING);

    private ChainParser() {}

    /**
     * Finds the steps in a JSON body, a form or the query.
     *
     * @param required false if a service also answers this address, which then gets whatever is not a chain
     */
    static @Nullable List<ChainStep> read(
            RequestBody body, FormData query, FormData form, RequestLimits limits, boolean required) {
        Input given = query.member(NAME, IN_A_FORM, limits);
        if (given == null) {
            given = form.member(NAME, IN_A_FORM, limits);
        }
        String json = BodyKind.of(body) == BodyKind.JSON ? body.text() : form.peek("data");
        if (given == null
                && json != null
                && json.contains(NAME)
                && JsonReader.read(json, limits) instanceof Input.Members object) {
            given = object.members().get(NAME);
        }
        if (given == null && required) {
            throw ServiceException.invalid(NAME, "is required: a POST to /rest runs the list of steps in it");
        }
        return given == null ? null : steps(given, limits);
    }

    private static List<ChainStep> steps(Input given, RequestLimits limits) {
        if (!(given instanceof Input.Items list)) {
            throw ServiceException.invalid(NAME, "must be a list of steps");
        }
        List<Input> items = list.items();
        if (items.size() == 1
                && items.get(0) instanceof Input.Text text
                && text.value().stripLeading().startsWith("[")) {
            return steps(JsonReader.read(text.value(), limits), limits);
        }
        if (items.size() > limits.chain()) {
            throw RequestRefusedException.tooLarge("A chain of " + items.size(), limits.chain(), "steps", "chain");
        }
        return IntStream.range(0, items.size())
                .mapToObj(i -> step(items.get(i), place(i), limits))
                .toList();
    }

    /** What errors call a step. */
    static String place(int index) {
        return NAME + "[" + index + "]";
    }

    private static ChainStep step(Input item, String place, RequestLimits limits) {
        if (item instanceof Input.Text text) {
            return text.value().matches("(?s)\\s*\\{\\s*\".*")
                    ? step(JsonReader.read(text.value(), limits), place, limits)
                    : step("GET", text.value(), null);
        }
        if (!(item instanceof Input.Members object)) {
            throw ServiceException.invalid(place, "must be a path, or an object of method, path and body");
        }
        Map<String, Input> members = object.members();
        for (String name : members.keySet()) {
            if (!MEMBERS.contains(name)) {
                throw ServiceException.invalid(
                        place + "." + MessageText.printable(name), "is not method, path or body");
            }
        }
        if (!(members.get("path") instanceof Input.Text path)) {
            throw ServiceException.invalid(place + ".path", "is required, as text");
        }
        if (!(members.getOrDefault("method", new Input.Text("GET")) instanceof Input.Text method)) {
            throw ServiceException.invalid(place + ".method", "must be text");
        }
        Input body = members.get("body");
        if (body instanceof Input.Text text && text.value().stripLeading().startsWith("{")) {
            body = JsonReader.read(text.value(), limits);
        }
        return step(method.value().toUpperCase(Locale.ROOT), path.value(), Input.NULL.equals(body) ? null : body);
    }

    private static ChainStep step(String method, String target, @Nullable Input body) {
        String[] parts = target.strip().split("\\?", 2);
        int end = parts[0].length();
        while (end > 0 && parts[0].charAt(end - 1) == '/') {
            end--;
        }
        String path = parts[0].substring(0, end);
        return new ChainStep(
                method,
                path.isEmpty() || path.startsWith("/") ? path : "/" + path,
                parts.length > 1 ? parts[1] : "",
                body);
    }
}
