package dev.triptych.rest;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.triptych.catalog.Field;
import dev.triptych.catalog.ListType;
import dev.triptych.catalog.Operation;
import dev.triptych.catalog.RecordType;
import dev.triptych.catalog.Route;
import dev.triptych.catalog.ScalarType;
import dev.triptych.jsonschema.JsonSchemaGenerator;
import dev.triptych.web.ExportFormat;
import dev.triptych.web.FlatParameters;
import java.util.Arrays;
import java.util.List;

/** Describes where an operation's parameters go: the path, then the query for a read and the body for a write. */
final class OpenApiParameters {
    private final Operation operation;
    private final JsonSchemaGenerator.Scope scope;

    OpenApiParameters(Operation operation, JsonSchemaGenerator.Scope scope) {
        this.operation = operation;
        this.scope = scope;
    }

    /** @param pathNames what the contract's path calls the route's variables */
    void describe(ObjectNode described, List<String> pathNames) {
        List<String> variables = operation.route().variables();

        ArrayNode parameters = described.arrayNode();
        for (int i = 0; i < variables.size(); i++) {
            parameters.add(
                    inPath(requireNonNull(operation.parameter(variables.get(i))).withName(pathNames.get(i))));
        }
        if (operation.has(Operation.Trait.BODY_PARAMETER)) {
            operation.parameters().stream()
                    .filter(field ->
                            !variables.contains(field.name()) && !field.name().equals(Operation.BODY))
                    .map(this::inQuery)
                    .forEach(parameters::add);
            Field body = requireNonNull(operation.parameter(Operation.BODY));
            describeBody(described, body.isRequired(), scope.nonNull(body, JsonSchemaGenerator.Direction.CALL));
        } else {
            describeFlat(described, parameters, new FlatParameters(operation).fields(variables));
        }
        if (operation.has(Operation.Trait.STREAMED)) {
            parameters.add(exportFormat());
        }
        if (!parameters.isEmpty()) {
            described.set("parameters", parameters);
        }
    }

    private void describeFlat(ObjectNode described, ArrayNode parameters, List<Field> fields) {
        Route.Verb verb = operation.route().verb();
        Field sole = operation.soleRecord();
        RecordType record = sole == null ? null : (RecordType) sole.type();
        boolean isPolymorphic = record != null && record.isPolymorphic();
        boolean hasBody = (!fields.isEmpty() || isPolymorphic)
                && verb != Route.Verb.GET
                && (verb != Route.Verb.DELETE || fields.stream().anyMatch(Field::isSecret));
        if (!hasBody) {
            // A query cannot list the fields of every subtype, so such a record goes in it whole, as JSON.
            List<Field> inQuery = isPolymorphic ? outsidePath(operation.parameters()) : fields;
            inQuery.stream()
                    .filter(field -> !field.isSecret())
                    .map(this::inQuery)
                    .forEach(parameters::add);
        } else if (record != null
                && fields.equals(record.fields().stream()
                        .filter(field -> field.flow() != Field.Flow.READ_ONLY)
                        .toList())) {
            describeBody(
                    described,
                    fields.stream().anyMatch(Field::isRequired),
                    scope.of(record, JsonSchemaGenerator.Direction.CALL));
        } else {
            List<Field> inBody = isPolymorphic ? outsidePath(operation.parameters()) : fields;
            describeBody(
                    described,
                    inBody.stream().anyMatch(Field::isRequired),
                    scope.object(inBody, JsonSchemaGenerator.Direction.CALL));
        }
    }

    private List<Field> outsidePath(List<Field> fields) {
        List<String> variables = operation.route().variables();
        return fields.stream()
                .filter(field -> !variables.contains(field.name()))
                .toList();
    }

    private void describeBody(ObjectNode described, boolean required, ObjectNode schema) {
        ObjectNode body = described.putObject("requestBody").put("required", required);
        OpenApiGenerator.content(body, "application/json", schema);
        if (operation.has(Operation.Trait.TAKES_ROWS)) {
            OpenApiGenerator.content(
                    body, "text/csv", JsonSchemaGenerator.object().put("type", "string"));
        }
    }

    private ObjectNode exportFormat() {
        Field format = Field.optional(new FlatParameters(operation).reserved("format"), ScalarType.STRING)
                .withDoc("The format of the rows.");
        ObjectNode parameter = inQuery(format);
        ArrayNode names = parameter
                .withObjectProperty("schema")
                .put("default", ExportFormat.CSV.label())
                .putArray("enum");
        Arrays.stream(ExportFormat.values()).map(ExportFormat::label).forEach(names::add);
        return parameter;
    }

    /** A key of several columns is text in a path, with colons between its parts. */
    private ObjectNode inPath(Field field) {
        Field spelt = field.type() instanceof ListType list && list.item() instanceof RecordType
                ? Field.required(field.name(), new ListType(ScalarType.STRING)).withDoc(field.doc())
                : field;
        return parameter(spelt, "path", true).set("schema", scope.nonNull(spelt, JsonSchemaGenerator.Direction.CALL));
    }

    private ObjectNode inQuery(Field field) {
        ObjectNode parameter = parameter(field, "query", field.isRequired());
        ObjectNode schema = scope.nonNull(field, JsonSchemaGenerator.Direction.CALL);
        if (field.type().isSimple()
                || (field.type() instanceof ListType list && list.item().isSimple())) {
            return parameter.set("schema", schema);
        }
        OpenApiGenerator.content(parameter, "application/json", schema);
        return parameter;
    }

    private static ObjectNode parameter(Field field, String place, boolean required) {
        ObjectNode parameter = JsonSchemaGenerator.object()
                .put("name", field.name())
                .put("in", place)
                .put("required", required);
        return field.doc().isEmpty() ? parameter : parameter.put("description", field.doc());
    }
}
