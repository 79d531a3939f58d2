package dev.triptych.web;

import static java.util.Objects.requireNonNullElse;

import dev.triptych.call.Input;
import dev.triptych.call.RequestLimits;
import dev.triptych.catalog.EnumType;
import dev.triptych.catalog.Field;
import dev.triptych.catalog.ListType;
import dev.triptych.catalog.MapType;
import dev.triptych.catalog.RecordType;
import dev.triptych.catalog.ScalarType;
import dev.triptych.catalog.Type;
import dev.triptych.codec.JsonReader;
import dev.triptych.codec.ParseLimiter;
import dev.triptych.http.MalformedBodyException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A form's fields, nested by their names: {@code a.b} and {@code a[b]} are members; {@code a[]}, {@code a[0]} and a
 * repeated {@code a} are items. A form cannot say which it means, so the expected type decides.
 */
final class FormTree {
    private static final Pattern STEP = Pattern.compile("\\[([^\\[\\]]*+)]|\\.([^.\\[\\]]++)");
    private static final Pattern INDEX = Pattern.compile("\\d{1,9}");

    private final Map<String, FormTree> children = new LinkedHashMap<>(4);
    private final List<Input> values = new ArrayList<>(1);
    private final RequestLimits limits;

    private FormTree(RequestLimits limits) {
        this.limits = limits;
    }

    /** @param types the type expected for a top-level name; null for a name that binding will report */
    static Map<String, Input> members(FormData form, Function<String, @Nullable Type> types, RequestLimits limits) {
        FormTree root = new FormTree(limits);
        ParseLimiter limiter = new ParseLimiter(limits);
        for (FormData.Entry entry : form.entries()) {
            root.at(entry.name(), limiter).values.add(entry.value());
        }
        return root.members(types);
    }

    private FormTree at(String name, ParseLimiter limiter) {
        limiter.take(0);
        int start = 0;
        while (start < name.length() && name.charAt(start) != '.' && name.charAt(start) != '[') {
            start++;
        }
        if (start == 0 || start == name.length()) {
            return child(name);
        }
        List<String> steps = new ArrayList<>(List.of(name.substring(0, start)));
        for (Matcher step = STEP.matcher(name); start < name.length(); start = step.end()) {
            if (!step.region(start, name.length()).lookingAt()) {
                return child(name);
            }
            limiter.take(steps.size() + 1);
            steps.add(requireNonNullElse(step.group(1), step.group(2)));
        }
        FormTree node = this;
        for (String step : steps) {
            node = node.child(step.isEmpty() ? String.valueOf(node.children.size()) : step);
        }
        return node;
    }

    private FormTree child(String name) {
        return children.computeIfAbsent(name, key -> new FormTree(limits));
    }

    private Map<String, Input> members(Function<String, @Nullable Type> types) {
        Map<String, Input> members = new LinkedHashMap<>();
        children.forEach((name, child) -> members.put(name, child.as(types.apply(name))));
        return members;
    }

    private Input as(@Nullable Type type) {
        if (!values.isEmpty() && !children.isEmpty()) {
            return new Input.Faulty("is given both whole and in parts");
        }
        if (type instanceof ListType list) {
            return children.isEmpty() ? repeated(list.item()) : indexed(list.item());
        }
        if (children.isEmpty()) {
            return values.size() == 1 ? whole(values.get(0), type) : new Input.Faulty("is given more than once");
        }
        return new Input.Members(members(name -> memberType(type, name)));
    }

    private static @Nullable Type memberType(@Nullable Type owner, String name) {
        Field field = owner instanceof RecordType record ? record.field(name) : null;
        return field != null ? field.type() : owner instanceof MapType map ? map.value() : null;
    }

    private Input indexed(Type item) {
        if (!children.keySet().stream().allMatch(key -> INDEX.matcher(key).matches())) {
            return new Input.Faulty("is a list, so its parts need numbers, as in [0]");
        }
        return new Input.Items(children.entrySet().stream()
                .sorted(Comparator.comparing(child -> Integer.valueOf(child.getKey())))
                .map(child -> child.getValue().as(item))
                .toList());
    }

    /** One value may also spell the whole list, with commas or as JSON, unless an item could look the same. */
    private Input repeated(Type item) {
        if (values.size() == 1 && values.get(0) instanceof Input.Text text && item != ScalarType.STRING) {
            if (text.value().startsWith("[")) {
                return json(text.value());
            }
            if (item instanceof ScalarType || item instanceof EnumType) {
                return commaList(text.value(), limits);
            }
        }
        return new Input.Items(values.stream().map(value -> whole(value, item)).toList());
    }

    static Input commaList(String text, RequestLimits limits) {
        ParseLimiter limiter = new ParseLimiter(limits);
        List<Input> items = new ArrayList<>();
        for (String item : text.isEmpty() ? new String[0] : text.split(",", limits.values() + 1)) {
            limiter.take(0);
            items.add(new Input.Text(item.strip()));
        }
        return new Input.Items(items);
    }

    private Input whole(Input value, @Nullable Type type) {
        boolean hasParts = type instanceof RecordType || type instanceof MapType || type instanceof ListType;
        return hasParts
                        && value instanceof Input.Text text
                        && text.value().startsWith(type instanceof ListType ? "[" : "{")
                ? json(text.value())
                : value;
    }

    private Input json(String text) {
        try {
            return JsonReader.read(text, limits);
        } catch (MalformedBodyException syntax) {
            return new Input.Faulty("cannot be read. " + syntax.getMessage());
        }
    }
}
