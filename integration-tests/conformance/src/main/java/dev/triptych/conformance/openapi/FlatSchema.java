package dev.triptych.conformance.openapi;

import static dev.triptych.conformance.harness.GatewayUnderTest.JSON;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** The keywords of some schemas, with {@code $ref} and {@code allOf} followed. */
final class FlatSchema {
    private final ReferenceApi api;
    private final List<JsonNode> parts = new ArrayList<>();
    private final List<String> references = new ArrayList<>();

    FlatSchema(ReferenceApi api, JsonNode... schemas) {
        this.api = api;
        Arrays.stream(schemas).forEach(this::add);
    }

    void add(JsonNode schema) {
        parts.add(schema);
        String reference = schema.path("$ref").textValue();
        if (reference != null && !references.contains(reference)) {
            references.add(reference);
            add(api.target(reference));
        }
        schema.path("allOf").forEach(this::add);
    }

    List<JsonNode> parts() {
        return parts;
    }

    /** The references that were followed, outermost first. */
    List<String> references() {
        return references;
    }

    List<JsonNode> all(String keyword) {
        return parts.stream()
                .map(part -> part.get(keyword))
                .filter(Objects::nonNull)
                .toList();
    }

    JsonNode first(String keyword) {
        return all(keyword).stream().findFirst().orElse(JSON.missingNode());
    }

    boolean flag(String keyword) {
        return all(keyword).stream().anyMatch(JsonNode::booleanValue);
    }

    FlatSchema below(String keyword) {
        return new FlatSchema(api, all(keyword).toArray(JsonNode[]::new));
    }

    List<String> propertyNames() {
        return all("properties").stream()
                .flatMap(JsonNode::propertyStream)
                .map(Map.Entry::getKey)
                .distinct()
                .toList();
    }

    FlatSchema property(String name) {
        return new FlatSchema(
                api,
                all("properties").stream()
                        .map(each -> each.get(name))
                        .filter(Objects::nonNull)
                        .toArray(JsonNode[]::new));
    }

    List<String> required() {
        return all("required").stream()
                .flatMap(JsonNode::valueStream)
                .map(JsonNode::asText)
                .toList();
    }

    boolean allowsNull() {
        return flag("nullable")
                || flag("x-nullable")
                || first("type").toString().contains("\"null\"");
    }

    String type() {
        JsonNode type = first("type");
        Stream<JsonNode> names = type.isArray() ? type.valueStream() : Stream.of(type);
        return names.map(JsonNode::asText)
                .filter(name -> !name.isEmpty() && !name.equals("null"))
                .findFirst()
                .orElseGet(this::impliedType);
    }

    private String impliedType() {
        if (first("type").asText().equals("null")) {
            return "null";
        }
        if (Stream.of("properties", "additionalProperties")
                .anyMatch(keyword -> !all(keyword).isEmpty())) {
            return "object";
        }
        return all("items").isEmpty() ? "string" : "array";
    }
}
