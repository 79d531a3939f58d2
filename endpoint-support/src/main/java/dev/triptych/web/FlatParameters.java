package dev.triptych.web;

import dev.triptych.call.Input;
import dev.triptych.catalog.Field;
import dev.triptych.catalog.Operation;
import dev.triptych.catalog.RecordType;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An operation's parameters as REST and action calls name them: the fields of its only record stand beside its other
 * parameters. A service's own name wins over that of a control, which can always be spelt with a leading underscore.
 */
public final class FlatParameters {
    private final Operation operation;
    private final @Nullable Field sole;
    private final List<Field> recordFields;

    public FlatParameters(Operation operation) {
        this.operation = operation;
        this.sole = operation.soleRecord();
        this.recordFields = sole == null ? List.of() : ((RecordType) sole.type()).fields();
    }

    /** The names to publish for a call whose path gives these variables. */
    public List<Field> fields(Collection<String> inPath) {
        Map<String, Field> fields = new LinkedHashMap<>();
        for (Field parameter : operation.parameters()) {
            if (parameter.equals(sole)) {
                recordFields.stream()
                        .filter(field -> field.flow() != Field.Flow.READ_ONLY)
                        .map(field -> field.isRequired() && (inPath.contains(field.name()) || parameter.isNullable())
                                ? field.withPresence(Field.Presence.DEFAULTED)
                                : field)
                        .forEach(field -> fields.putIfAbsent(field.name(), field));
            } else if (parameter.equals(Operation.CLEAR)) {
                fields.put(control(parameter.name()), parameter.withName(control(parameter.name())));
            } else if (!inPath.contains(parameter.name())) {
                fields.put(parameter.name(), parameter);
            }
        }
        return List.copyOf(fields.values());
    }

    /** The spelling of a control that this operation leaves free. */
    public String control(String name) {
        return owns(name) ? "_" + name : name;
    }

    /** Whether the service itself uses this name. */
    boolean owns(String name) {
        Field field = field(name);
        return field != null && !field.equals(Operation.CLEAR);
    }

    /** The parameter or field that a name stands for. */
    public @Nullable Field field(String name) {
        Field inRecord = recordField(name);
        Field parameter = parameter(name);
        return parameter == null || (inRecord != null && parameter.equals(sole)) ? inRecord : parameter;
    }

    private @Nullable Field recordField(String name) {
        return sole == null ? null : ((RecordType) sole.type()).field(name);
    }

    private @Nullable Field parameter(String name) {
        Field parameter = operation.parameter(name);
        if (parameter == null && name.equals("_clear") && operation.parameters().contains(Operation.CLEAR)) {
            parameter = Operation.CLEAR;
        }
        return Operation.CLEAR.equals(parameter) && recordField(name) != null ? null : parameter;
    }

    /** Sorts flat values into parameters. A name that is both a parameter and a field gives its value to both. */
    Input.Members arguments(Map<String, Input> inPath, Map<String, Input> flat) {
        Map<String, Input> arguments = new LinkedHashMap<>(inPath);
        Map<String, Input> record = new LinkedHashMap<>();
        flat.forEach((name, value) -> {
            Field parameter = parameter(name);
            if (recordField(name) != null || (parameter == null && sole != null)) {
                Input.Members.add(record, name, value);
                if (parameter != null && !parameter.equals(sole)) {
                    arguments.putIfAbsent(name, value);
                }
            } else if (parameter != null && parameter.equals(sole) && value instanceof Input.Members wrapped) {
                wrapped.members().forEach((field, member) -> Input.Members.add(record, field, member));
            } else if (!repeats(inPath.get(name), value)) {
                Input.Members.add(arguments, parameter == null ? name : parameter.name(), value);
            }
        });
        if (sole != null
                && (!record.isEmpty()
                        || (!arguments.containsKey(sole.name())
                                && (!sole.isNullable() || flat.containsKey(sole.name()))))) {
            for (Field field : recordFields) {
                if (field.isRequired() && inPath.containsKey(field.name())) {
                    record.putIfAbsent(field.name(), inPath.get(field.name()));
                }
            }
            Input.Members.add(arguments, sole.name(), new Input.Members(record));
        }
        return new Input.Members(arguments);
    }

    private static boolean repeats(@Nullable Input inPath, Input value) {
        return inPath instanceof Input.Text text
                && (value.equals(text) || value.equals(new Input.Numeral(text.value())));
    }
}
