package dev.triptych.call;

import dev.triptych.api.ErrorCode;
import dev.triptych.api.FieldError;
import dev.triptych.api.ServiceException;
import dev.triptych.catalog.EnumType;
import dev.triptych.catalog.Field;
import dev.triptych.catalog.ListType;
import dev.triptych.catalog.MapType;
import dev.triptych.catalog.MessageText;
import dev.triptych.catalog.Operation;
import dev.triptych.catalog.RecordType;
import dev.triptych.catalog.RecordValue;
import dev.triptych.catalog.ScalarType;
import dev.triptych.catalog.Type;
import dev.triptych.catalog.ValueBounds;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Turns decoded input into an operation's typed arguments, or into all that is wrong with them. */
final class ArgumentBinder {
    /** Enough to mend any honest call, while a hostile one cannot make the reply grow. */
    private static final int MOST_ERRORS = 100;

    /** REST adds this to records, so a client that returns what it read sends it back. */
    private static final Set<String> LINK = Set.of("link", "_link");

    private final Operation operation;
    private final RequestLimits limits;
    private final List<FieldError> errors = new ArrayList<>();

    private ArgumentBinder(Operation operation, RequestLimits limits) {
        this.operation = operation;
        this.limits = limits;
    }

    static @Nullable Object[] bind(Operation operation, Input.Members input, RequestLimits limits) {
        ArgumentBinder binder = new ArgumentBinder(operation, limits);
        @Nullable Object[] arguments = binder.arguments(input.members());
        binder.validate(arguments);
        if (!binder.errors.isEmpty()) {
            throw ServiceException.of(ErrorCode.INVALID, binder.errors);
        }
        return arguments;
    }

    private @Nullable Object[] arguments(Map<String, Input> input) {
        List<Field> parameters = operation.parameters();
        Field flat = operation.soleRecord();
        @Nullable Object[] arguments = new Object[parameters.size()];
        for (int i = 0; i < arguments.length; i++) {
            Field parameter = parameters.get(i);
            Input given = input.get(parameter.name());
            if (parameter.type() instanceof RecordType patch && patch.kind() == RecordType.Kind.PATCH) {
                given = withCleared(patch, given, input.get(Operation.CLEAR.name()));
            }
            boolean isFlat = flat != null && flat.name().equals(parameter.name());
            if (isFlat && given instanceof Input.Members members) {
                arguments[i] = record((RecordType) parameter.type(), members.members(), "");
            } else {
                arguments[i] = field(parameter, given, "");
            }
        }
        for (Map.Entry<String, Input> member : input.entrySet()) {
            if (operation.indexOf(member.getKey()) < 0) {
                unknown(member, "", "a parameter of " + operation.name(), parameters);
            }
        }
        limitPage(arguments);
        return arguments;
    }

    /** The patch with an explicit null for each field that {@code clear} names. */
    private @Nullable Input withCleared(RecordType patch, @Nullable Input given, @Nullable Input clear) {
        if (!isMissing(given) && !(given instanceof Input.Members)) {
            return given instanceof Input.Items items && items.items().isEmpty()
                    ? withCleared(patch, null, clear)
                    : given;
        }
        Map<String, Input> changes = new LinkedHashMap<>(given instanceof Input.Members m ? m.members() : Map.of());
        for (Input item : clear instanceof Input.Items items ? items.items() : List.<Input>of()) {
            if (!(item instanceof Input.Text name)) {
                continue;
            }
            if (patch.indexOf(name.value()) < 0) {
                error(
                        Operation.CLEAR.name(),
                        "names " + MessageText.quote(name.value()) + ", which is not a field"
                                + MessageText.hint(name.value(), names(patch.fields())));
            } else {
                boolean alsoSet = !isMissing(changes.get(name.value()));
                changes.put(name.value(), alsoSet ? new Input.Faulty("cannot be both set and cleared") : Input.NULL);
            }
        }
        return new Input.Members(changes);
    }

    private void limitPage(@Nullable Object[] arguments) {
        int index = operation.isPaged() ? operation.indexOf("limit") : -1;
        if (index >= 0 && arguments[index] instanceof Number limit && limit.longValue() > limits.page()) {
            error("limit", "must be at most " + limits.page() + " (limits.page)");
        }
    }

    private void validate(@Nullable Object[] arguments) {
        List<FieldError> found = operation.handler().validate(arguments);
        if (found.isEmpty()) {
            return;
        }
        Set<String> unbound = errors.stream().map(FieldError::field).collect(Collectors.toSet());
        found.stream().filter(e -> !unbound.contains(e.field())).forEach(e -> error(e.field(), e.message()));
    }

    private RecordValue record(RecordType type, Map<String, Input> input, String prefix) {
        List<Field> fields = type.fields();
        @Nullable Object[] values = new Object[fields.size()];
        boolean[] given = new boolean[values.length];
        for (int i = 0; i < values.length; i++) {
            Field field = fields.get(i);
            if (field.flow() == Field.Flow.READ_ONLY) {
                continue;
            }
            Input member = input.get(field.name());
            boolean isNull = Input.NULL.equals(member);
            if (isNull && !field.isNullable() && type.kind() == RecordType.Kind.PATCH) {
                error(prefix + field.name(), "cannot be emptied");
            } else {
                values[i] = field(field, member, prefix);
                given[i] = values[i] != null || (isNull && field.isNullable());
            }
        }
        for (Map.Entry<String, Input> member : input.entrySet()) {
            if (type.indexOf(member.getKey()) < 0 && !LINK.contains(member.getKey())) {
                unknown(member, prefix, "a field of " + type.singular(), fields);
            }
        }
        return new RecordValue(type, values, given);
    }

    private @Nullable Object field(Field field, @Nullable Input input, String prefix) {
        String path = prefix.isEmpty() ? field.name() : prefix + field.name();
        if (input == null || isMissing(input)) {
            if (field.isRequired()) {
                error(path, "is required");
            }
            return field.defaultValue();
        }
        return value(field.type(), field.bounds(), input, path);
    }

    private @Nullable Object value(Type type, ValueBounds bounds, Input input, String path) {
        try {
            Object value = typed(type, input, path);
            BoundsValidator.check(bounds, value);
            return value;
        } catch (InvalidValueException bad) {
            error(path, bad.phrase());
            return null;
        }
    }

    private Object typed(Type type, Input input, String path) throws InvalidValueException {
        if (input instanceof Input.Faulty faulty) {
            throw new InvalidValueException(faulty.message());
        }
        if (isMissing(input)) {
            throw new InvalidValueException("must not be null");
        }
        if (type instanceof ScalarType scalar) {
            return ScalarParser.read(scalar, input, limits.digits());
        }
        if (type instanceof EnumType choice) {
            return choice(choice, input);
        }
        if (type instanceof ListType list) {
            return list(list, input, path);
        }
        if (type instanceof MapType map) {
            return map(map, members(input, "must be a map"), path);
        }
        return record((RecordType) type, members(input, "must be a record of named fields"), path + ".");
    }

    private static String choice(EnumType type, Input input) throws InvalidValueException {
        String text = input instanceof Input.Numeral numeral
                ? numeral.digits()
                : input instanceof Input.Text t ? t.value() : null;
        if (text != null && type.values().contains(text)) {
            return text;
        }
        if (text != null && type.values().contains(text.strip())) {
            return text.strip();
        }
        throw new InvalidValueException("must be one of " + String.join(", ", type.values()));
    }

    private List<@Nullable Object> list(ListType type, Input input, String path) throws InvalidValueException {
        if (!(input instanceof Input.Items items)) {
            throw new InvalidValueException("must be a list");
        }
        List<@Nullable Object> values = new ArrayList<>(items.items().size());
        for (Input item : items.items()) {
            values.add(value(type.item(), ValueBounds.NONE, item, path + "[" + values.size() + "]"));
        }
        return values;
    }

    private Map<String, @Nullable Object> map(MapType type, Map<String, Input> entries, String path)
            throws InvalidValueException {
        Map<String, @Nullable Object> values = new LinkedHashMap<>();
        for (Map.Entry<String, Input> entry : entries.entrySet()) {
            String key = ScalarParser.portable(entry.getKey());
            values.put(
                    key,
                    value(
                            type.value(),
                            ValueBounds.NONE,
                            entry.getValue(),
                            path + "[" + MessageText.printable(key) + "]"));
        }
        return values;
    }

    /** PHP has one kind of array, and encodes an empty one as a list. */
    private static Map<String, Input> members(Input input, String otherwise) throws InvalidValueException {
        if (input instanceof Input.Members members) {
            return members.members();
        }
        if (input instanceof Input.Items items && items.items().isEmpty()) {
            return Map.of();
        }
        throw new InvalidValueException(otherwise);
    }

    private static boolean isMissing(@Nullable Input input) {
        return input == null || input instanceof Input.Nothing;
    }

    private void unknown(Map.Entry<String, Input> member, String prefix, String what, List<Field> known) {
        if (errors.size() < MOST_ERRORS) {
            String name = member.getKey();
            boolean surplus = member.getValue() instanceof Input.Faulty && name.startsWith("[");
            error(
                    prefix + MessageText.printable(name),
                    surplus
                            ? ((Input.Faulty) member.getValue()).message()
                            : "is not " + what + MessageText.hint(name, names(known)));
        }
    }

    private static List<String> names(List<Field> fields) {
        return fields.stream().map(Field::name).toList();
    }

    private void error(String field, String message) {
        if (errors.size() < MOST_ERRORS) {
            errors.add(new FieldError(field, message));
        }
    }
}
