package dev.triptych.classes.mapping;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.triptych.catalog.EnumType;
import dev.triptych.catalog.Type;
import dev.triptych.classes.reflect.MergedAnnotations;
import dev.triptych.classes.reflect.PublicNames;
import dev.triptych.classes.reflect.UnpublishableException;
import jakarta.xml.bind.annotation.XmlEnumValue;
import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A Java enum, published by the names of its constants. */
final class EnumMapping implements TypeMapping {
    private final Map<String, Object> constants = new LinkedHashMap<>();
    private final Map<Object, String> names = new HashMap<>();
    private final EnumType type;

    EnumMapping(Class<?> java, String name) {
        Map<String, Field> fields =
                Arrays.stream(java.getFields()).collect(Collectors.toMap(Field::getName, field -> field));
        for (Object constant : java.getEnumConstants()) {
            String own = ((Enum<?>) constant).name();
            MergedAnnotations annotations =
                    MergedAnnotations.of(requireNonNull(fields.get(own))).primary();
            String published = PublicNames.first(Stream.of(
                            annotations.find(XmlEnumValue.class).map(XmlEnumValue::value),
                            annotations.find(JsonProperty.class).map(JsonProperty::value)))
                    .orElse(own);
            constants.put(published, constant);
            names.put(constant, published);
        }
        if (constants.isEmpty() || constants.size() != names.size()) {
            throw new UnpublishableException(
                    "the enum " + java.getName() + " needs at least one constant, each with a name of its own.");
        }
        type = new EnumType(name, List.copyOf(constants.keySet()));
    }

    @Override
    public Type type() {
        return type;
    }

    @Override
    public Object toJava(Object value) {
        return requireNonNull(constants.get(value));
    }

    @Override
    public Object toValue(Object java, int depth) {
        return requireNonNull(names.get(java));
    }
}
