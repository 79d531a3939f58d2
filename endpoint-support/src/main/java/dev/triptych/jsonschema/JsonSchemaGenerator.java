package dev.triptych.jsonschema;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.triptych.catalog.EnumType;
import dev.triptych.catalog.Field;
import dev.triptych.catalog.ListType;
import dev.triptych.catalog.MapType;
import dev.triptych.catalog.RecordType;
import dev.triptych.catalog.ScalarType;
import dev.triptych.catalog.Service;
import dev.triptych.catalog.Type;
import dev.triptych.catalog.ValueBounds;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Describes types in the part of JSON Schema that drafts 7 and 2020-12 share, and collects the named ones. A record has
 * two schemas, since a call may leave out what a result always has.
 */
public final class JsonSchemaGenerator {
    private static final String PREFIX = "#/components/schemas/";

    /** Which way a value travels. */
    public enum Direction {
        CALL,
        RESULT
    }

    private final Map<String, ObjectNode> named = new TreeMap<>();
    private final Function<RecordType, @Nullable String> linkMember;

    /** @param linkMember names the member in which results of a type carry their address, if they do */
    public JsonSchemaGenerator(Function<RecordType, @Nullable String> linkMember) {
        this.linkMember = linkMember;
    }

    public static ObjectNode object() {
        return JsonNodeFactory.instance.objectNode();
    }

    /** Every schema that was referred to, for {@code components.schemas}. */
    public ObjectNode components() {
        return object().setAll(named);
    }

    /** Describes the types of one service; null for those that every service shares. */
    public Scope in(@Nullable Service service) {
        return new Scope(service);
    }

    /** The types of one service. */
    public final class Scope {
        private final String qualifier;
        private final boolean longsAsStrings;

        private Scope(@Nullable Service service) {
            this.qualifier = service == null || service.name().equals(Service.LIBRARY) ? "" : service.name() + ".";
            this.longsAsStrings = service != null && service.identity().longsAsStrings();
        }

        public ObjectNode of(Type type, Direction direction) {
            if (type instanceof ScalarType scalar) {
                return scalar(scalar, direction);
            }
            if (type instanceof ListType list) {
                return object().put("type", "array").set("items", of(list.item(), direction));
            }
            if (type instanceof MapType map) {
                return object().put("type", "object").set("additionalProperties", of(map.value(), direction));
            }
            boolean isInput = direction == Direction.CALL
                    && type instanceof RecordType record
                    && record.kind() != RecordType.Kind.PATCH;
            String name = componentName(qualifier + type.label() + (isInput ? "-input" : ""));
            if (!named.containsKey(name)) {
                // Entered before it is filled, since it may contain itself.
                ObjectNode schema = object();
                named.put(name, schema);
                schema.setAll(type instanceof RecordType record ? record(record, direction) : choice((EnumType) type));
            }
            return object().put("$ref", PREFIX + name);
        }

        /** A field with its bounds, default and description, and null if it may be. */
        public ObjectNode of(Field field, Direction direction) {
            ObjectNode schema = nonNull(field, direction);
            if (field.isNullable() && schema.has("type")) {
                String type = schema.path("type").asText();
                ArrayNode types = schema.get("type") instanceof ArrayNode several
                        ? several
                        : schema.putArray("type").add(type);
                types.add("null");
            } else if (field.isNullable()) {
                ObjectNode either = object();
                either.putArray("oneOf").add(schema).add(object().put("type", "null"));
                schema = either;
            }
            return field.doc().isEmpty() || schema.has("$ref") ? schema : schema.put("description", field.doc());
        }

        /** A field as it stands where there is no null, such as in a URL. */
        public ObjectNode nonNull(Field field, Direction direction) {
            ObjectNode schema = of(field.type(), direction);
            if (direction == Direction.CALL && !schema.has("$ref")) {
                constrain(schema, field);
            }
            return schema;
        }

        /** An object of these fields. */
        public ObjectNode object(List<Field> fields, Direction direction) {
            ObjectNode schema = JsonSchemaGenerator.object().put("type", "object");
            ObjectNode properties = schema.putObject("properties");
            ArrayNode required = schema.arrayNode();
            for (Field field : fields) {
                if (field.flow() != (direction == Direction.CALL ? Field.Flow.READ_ONLY : Field.Flow.SECRET)) {
                    properties.set(field.name(), of(field, direction));
                    if (direction == Direction.CALL ? field.isRequired() : !field.isNullable()) {
                        required.add(field.name());
                    }
                }
            }
            return required.isEmpty() ? schema : schema.set("required", required);
        }

        private ObjectNode object() {
            return JsonSchemaGenerator.object();
        }

        private ObjectNode record(RecordType record, Direction direction) {
            ObjectNode schema = object(record.fields(), direction);
            String link = direction == Direction.RESULT ? linkMember.apply(record) : null;
            if (link != null) {
                schema.withObjectProperty("properties")
                        .putObject(link)
                        .put("type", "string")
                        .put("description", "Its own address.");
            }
            return record.doc().isEmpty() ? schema : schema.put("description", record.doc());
        }

        private ObjectNode choice(EnumType type) {
            ObjectNode schema = object().put("type", "string");
            type.values().forEach(schema.putArray("enum")::add);
            return schema;
        }

        private ObjectNode scalar(ScalarType type, Direction direction) {
            ObjectNode schema = object();
            if (type == ScalarType.LONG && longsAsStrings && direction == Direction.CALL) {
                schema.putArray("type").add("string").add("integer");
                return schema.put("format", "int64");
            }
            return switch (type) {
                case STRING -> schema.put("type", "string");
                case BOOLEAN -> schema.put("type", "boolean");
                case INT -> schema.put("type", "integer").put("format", "int32");
                case LONG ->
                    schema.put("type", longsAsStrings ? "string" : "integer").put("format", "int64");
                case DOUBLE -> schema.put("type", "number").put("format", "double");
                case DECIMAL -> schema.put("type", "number").put("format", "decimal");
                // The format "time" demands an offset, which a time of day does not have here.
                case TIME -> schema.put("type", "string").put("format", "time-local");
                case XML -> schema.put("type", "string").put("contentMediaType", "application/xml");
                case DATE, DATE_TIME, UUID, DATE_AS_WRITTEN, TIME_AS_WRITTEN, DATE_TIME_AS_WRITTEN ->
                    schema.put("type", "string").put("format", type.label());
                case BYTES -> schema.put("type", "string").put("format", "byte").put("contentEncoding", "base64");
            };
        }
    }

    private static void constrain(ObjectNode schema, Field field) {
        ValueBounds bounds = field.bounds();
        Type type = field.type();
        String measure = type instanceof ListType
                ? "Items"
                : type instanceof MapType ? "Properties" : type == ScalarType.STRING ? "Length" : null;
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
        if (field.isSecret()) {
            schema.put("writeOnly", true);
        }
        Object fallback = field.defaultValue();
        if (fallback instanceof Boolean flag) {
            schema.put("default", flag);
        } else if (fallback instanceof Number number) {
            schema.put("default", new BigDecimal(number.toString()));
        } else if (fallback != null && type instanceof ScalarType scalar) {
            schema.put("default", scalar.format(fallback));
        }
    }

    /** OpenAPI allows only ASCII here. */
    private static String componentName(String name) {
        return name.chars()
                .mapToObj(c -> c < 0x80 ? Character.toString(c) : "-u" + Integer.toHexString(c))
                .collect(joining());
    }
}
