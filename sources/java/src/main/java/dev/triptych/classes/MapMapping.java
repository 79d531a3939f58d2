package dev.triptych.classes;

import static java.util.Objects.requireNonNull;

import dev.triptych.api.FieldError;
import dev.triptych.catalog.MapType;
import dev.triptych.catalog.MessageText;
import dev.triptych.catalog.Type;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A Java map with string keys. */
record MapMapping(TypeMapping value, boolean sorted) implements TypeMapping {

    static MapMapping of(ResolvedType java, TypeMapping value) {
        if (java.argument(0).raw() != String.class) {
            throw new UnpublishableException("a map's keys must be strings, not "
                    + java.argument(0).raw().getSimpleName() + ". Use Map<String, ...>, or a list of records.");
        }
        boolean sorted = !java.raw().isAssignableFrom(LinkedHashMap.class);
        if (sorted && !java.raw().isAssignableFrom(TreeMap.class)) {
            throw new UnpublishableException(
                    java.raw().getName() + " is not a map that Triptych can make. Declare a Map.");
        }
        return new MapMapping(value, sorted);
    }

    @Override
    public Type type() {
        return new MapType(value.type());
    }

    @Override
    public Object toJava(Object entries) {
        return convert(entries, sorted ? new TreeMap<>() : new LinkedHashMap<>(), value::toJava);
    }

    @Override
    public Object toValue(Object java) {
        return convert(java, new LinkedHashMap<>(), value::toValue);
    }

    private static Object convert(Object from, Map<String, @Nullable Object> to, UnaryOperator<Object> conversion) {
        ((Map<?, ?>) from)
                .forEach((key, each) ->
                        to.put((String) requireNonNull(key), each == null ? null : conversion.apply(each)));
        return to;
    }

    @Override
    public void validate(Object entries, String path, List<FieldError> errors) {
        ((Map<?, ?>) entries).forEach((key, each) -> {
            if (each != null) {
                value.validate(each, path + "[" + MessageText.printable((String) key) + "]", errors);
            }
        });
    }
}
