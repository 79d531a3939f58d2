package dev.triptych.web;

import static java.util.Objects.requireNonNullElse;

import dev.triptych.call.Input;
import dev.triptych.call.RequestLimits;
import dev.triptych.catalog.AnyType;
import dev.triptych.catalog.EnumType;
import dev.triptych.catalog.Field;
import dev.triptych.catalog.ListType;
import dev.triptych.catalog.MapType;
import dev.triptych.catalog.RecordType;
import dev.triptych.catalog.ScalarType;
import dev.triptych.catalog.Type;
import dev.triptych.catalog.TypeVisitor;
import dev.triptych.codec.JsonReader;
import dev.triptych.codec.ParseLimiter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A form's fields, nested by their names: {@code a.b} and {@code a[b]} are members; {@code a[]}, {@code a[0]} and a
 * repeated {@code a} are items. A form cannot say which it means, so the expected type decides.
 */
final class FormTree implements TypeVisitor<Input> {
    private static final Pattern STEP = Pattern.compile("\\[([^\\[\\]]*+)]|\\.([^.\\[\\]]++)");
    private static final Pattern INDEX = Pattern.compile("\\d{1,9}");

    private final Map<String, FormTree> children = new LinkedHashMap<>(4);
    private final List<Input> values = new ArrayList<>(1);
    private final RequestLimits limits;

    private final ParseLimiter limiter;

    private FormTree(RequestLimits limits, ParseLimiter limiter) {
        this.limits = limits;
        this.limiter = limiter;
    }

    /** @param types the type expected for a top-level name; null for a name that binding will report */
    static Map<String, Input> members(FormData form, Function<String, @Nullable Type> types, RequestLimits limits) {
        FormTree root = new FormTree(limits, new ParseLimiter(limits));
        for (FormData.Entry entry : form.entries()) {
            root.at(entry.name()).values.add(entry.value());
        }
        return root.members(types);
    }

    private FormTree at(String name) {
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
        return children.computeIfAbsent(name, key -> new FormTree(limits, limiter));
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
        return (type == null ? ScalarType.STRING : type).accept(this);
    }

    @Override
    public Input scalar(ScalarType type) {
        return children.isEmpty() ? single(type) : new Input.Members(members(name -> null));
    }

    @Override
    public Input enumeration(EnumType type) {
        return scalar(ScalarType.STRING);
    }

    @Override
    public Input list(ListType type) {
        return children.isEmpty() ? repeated(type.item()) : indexed(type.item());
    }

    @Override
    public Input map(MapType type) {
        return children.isEmpty() ? single(type) : new Input.Members(members(name -> type.value()));
    }

    @Override
    public Input record(RecordType declared) {
        if (children.isEmpty()) {
            return single(declared);
        }
        FormTree named = children.get(RecordType.TYPE_MEMBER);
        RecordType type = named == null ? declared : declared.narrowedTo(Input.spelling(named.as(ScalarType.STRING)));
        return new Input.Members(members(
                name -> Optional.ofNullable(type.field(name)).map(Field::type).orElse(null)));
    }

    @Override
    public Input any(AnyType type) {
        if (children.isEmpty()) {
            return values.size() == 1 ? whole(values.get(0), type) : repeated(type);
        }
        return hasOnlyIndexes() ? indexed(type) : map(new MapType(type));
    }

    private Input single(Type type) {
        return values.size() == 1 ? whole(values.get(0), type) : new Input.Faulty("is given more than once");
    }

    private boolean hasOnlyIndexes() {
        return children.keySet().stream().allMatch(key -> INDEX.matcher(key).matches());
    }

    private Input indexed(Type item) {
        if (!hasOnlyIndexes()) {
            return new Input.Faulty("is a list, so its parts need numbers, as in [0]");
        }
        return new Input.Items(children.entrySet().stream()
                .sorted(Comparator.comparing(child -> Integer.valueOf(child.getKey())))
                .map(child -> child.getValue().as(item))
                .toList());
    }

    /** One value may also spell the whole list, with commas or as JSON, unless an item could look the same. */
    private Input repeated(Type item) {
        if (values.size() == 1
                && values.get(0) instanceof Input.Text text
                && item != ScalarType.STRING
                && item != ScalarType.XML) {
            if (text.value().startsWith("[")) {
                return json(text.value());
            }
            if (item.isSimple()) {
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

    /** A value with parts may be given as JSON. Where any value is allowed, text that is not JSON is itself. */
    private Input whole(Input value, Type type) {
        if (type.isSimple() || !(value instanceof Input.Text text)) {
            return value;
        }
        boolean opensParts = text.value().startsWith("{") || text.value().startsWith("[");
        if (type == AnyType.ANY) {
            Input parsed = json(text.value());
            return parsed instanceof Input.Faulty && !opensParts ? value : parsed;
        }
        String opening = type instanceof ListType ? "[" : "{";
        return text.value().startsWith(opening) ? json(text.value()) : value;
    }

    private Input json(String text) {
        return JsonReader.readEmbedded(text, limiter);
    }
}
