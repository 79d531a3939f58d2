package dev.triptych.rest;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.triptych.catalog.EnumType;
import dev.triptych.catalog.Field;
import dev.triptych.catalog.ListType;
import dev.triptych.catalog.Operation;
import dev.triptych.catalog.RecordType;
import dev.triptych.catalog.Route;
import dev.triptych.catalog.ScalarType;
import dev.triptych.catalog.Type;
import dev.triptych.jsonschema.JsonSchemaGenerator;
import dev.triptych.web.FlatParameters;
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
        List<Field> rest = new FlatParameters(operation).fields(variables);
        ArrayNode parameters = described.arrayNode();
        for (int i = 0; i < variables.size(); i++) {
            parameters.add(
                    inPath(requireNonNull(operation.parameter(variables.get(i))).withName(pathNames.get(i))));
        }
        Route.Verb verb = operation.route().verb();
        boolean hasBody = !rest.isEmpty()
                && verb != Route.Verb.GET
                && (verb != Route.Verb.DELETE || rest.stream().anyMatch(Field::isSecret));
        if (!hasBody) {
            rest.stream().filter(field -> !field.isSecret()).map(this::inQuery).forEach(parameters::add);
        }
        if (!parameters.isEmpty()) {
            described.set("parameters", parameters);
        }
        if (hasBody) {
            Field sole = operation.soleRecord();
            boolean isTheRecord = sole != null
                    && rest.equals(((RecordType) sole.type())
                            .fields().stream()
                                    .filter(field -> field.flow() != Field.Flow.READ_ONLY)
                                    .toList());
            ObjectNode body = described
                    .putObject("requestBody")
                    .put("required", rest.stream().anyMatch(Field::isRequired));
            OpenApiGenerator.content(
                    body,
                    "application/json",
                    sole != null && isTheRecord
                            ? scope.of(sole.type(), JsonSchemaGenerator.Direction.CALL)
                            : scope.object(rest, JsonSchemaGenerator.Direction.CALL));
        }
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
        if (isSimple(field.type() instanceof ListType list ? list.item() : field.type())) {
            return parameter.set("schema", schema);
        }
        OpenApiGenerator.content(parameter, "application/json", schema);
        return parameter;
    }

    private static boolean isSimple(Type type) {
        return type instanceof ScalarType || type instanceof EnumType;
    }

    private static ObjectNode parameter(Field field, String place, boolean required) {
        ObjectNode parameter = JsonSchemaGenerator.object()
                .put("name", field.name())
                .put("in", place)
                .put("required", required);
        return field.doc().isEmpty() ? parameter : parameter.put("description", field.doc());
    }
}
