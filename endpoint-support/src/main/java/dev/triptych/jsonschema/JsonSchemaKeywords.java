package dev.triptych.jsonschema;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.triptych.catalog.Field;
import dev.triptych.catalog.ListType;
import dev.triptych.catalog.MapType;
import dev.triptych.catalog.ScalarType;
import dev.triptych.catalog.Type;
import dev.triptych.catalog.ValueBounds;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** How JSON Schema spells scalars, bounds and defaults. */
final class JsonSchemaKeywords {
    private JsonSchemaKeywords() {}

    static ObjectNode of(ScalarType type) {
        return switch (type) {
            case STRING -> typed("string");
            case BOOLEAN -> typed("boolean");
            case INT -> typed("integer").put("format", "int32");
            case LONG -> typed("integer").put("format", "int64");
            case DOUBLE -> typed("number").put("format", "double");
            case DECIMAL -> typed("number").put("format", "decimal");
            // The format "time" demands an offset, which a time of day does not have here.
            case TIME -> typed("string").put("format", "time-local");
            case DATE, DATE_TIME, UUID -> typed("string").put("format", type.label());
            // The standard formats either demand an offset or forbid one.
            case DATE_AS_WRITTEN -> asWritten(type, "2026-12-31");
            case TIME_AS_WRITTEN -> asWritten(type, "23:59:00");
            case DATE_TIME_AS_WRITTEN -> asWritten(type, "2026-12-31T23:59:00");
            case BYTES -> typed("string").put("format", "byte").put("contentEncoding", "base64");
            case XML -> typed("string").put("contentMediaType", "application/xml");
        };
    }

    static void constrain(ObjectNode schema, Field field) {
        ValueBounds bounds = field.bounds();
        String measure = measure(field.type());
        if (measure != null && bounds.minLength() > 0) {
            schema.put("min" + measure, bounds.minLength());
        }
        if (measure != null && bounds.hasMaxLength()) {
            schema.put("max" + measure, bounds.maxLength());
        }
        if (bounds.min() != null) {
            schema.put("minimum", bounds.min());
        }
        if (bounds.max() != null) {
            schema.put("maximum", bounds.max());
        }
        if (bounds.format() != null && field.type() == ScalarType.STRING) {
            schema.put("format", bounds.format());
        }
        if (field.isSecret()) {
            schema.put("writeOnly", true);
        }
        Object fallback = field.defaultValue();
        if (fallback instanceof Boolean flag) {
            schema.put("default", flag);
        } else if (fallback instanceof Number number) {
            schema.put("default", new BigDecimal(number.toString()));
        } else if (fallback != null && field.type() instanceof ScalarType scalar) {
            schema.put("default", scalar.format(fallback));
        }
    }

    /** What follows "min" and "max" in the keywords for a length; null if this type has none. */
    private static @Nullable String measure(Type type) {
        if (type instanceof ListType) {
            return "Items";
        }
        if (type instanceof MapType) {
            return "Properties";
        }
        return type == ScalarType.STRING ? "Length" : null;
    }

    private static ObjectNode asWritten(ScalarType type, String example) {
        ObjectNode schema = typed("string").put("format", type.label());
        schema.putArray("examples").add(example);
        return schema;
    }

    private static ObjectNode typed(String type) {
        return JsonNodeFactory.instance.objectNode().put("type", type);
    }
}
