package dev.triptych.rpc;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.triptych.api.ErrorCode;
import dev.triptych.catalog.CatalogVersion;
import dev.triptych.catalog.DeclaredFault;
import dev.triptych.catalog.Field;
import dev.triptych.catalog.Operation;
import dev.triptych.catalog.Protocol;
import dev.triptych.catalog.PublishedOperation;
import dev.triptych.catalog.Type;
import dev.triptych.jsonschema.JsonContracts;
import dev.triptych.jsonschema.JsonSchemaGenerator;
import dev.triptych.jsonschema.JsonSchemaGenerator.Direction;
import java.util.Comparator;
import java.util.List;

/** Describes a catalog version's JSON-RPC methods in OpenRPC 1.3. */
public final class OpenRpcGenerator {
    private OpenRpcGenerator() {}

    /** The contract, as the same bytes for the same catalog and address. */
    public static byte[] of(CatalogVersion catalogVersion, String baseUrl) {
        JsonSchemaGenerator schemas = new JsonSchemaGenerator(type -> null);
        ObjectNode document = JsonSchemaGenerator.object().put("openrpc", "1.3.2");
        document.set("info", JsonContracts.info(catalogVersion));
        document.putArray("servers")
                .addObject()
                .put("name", "Triptych")
                .put("url", baseUrl + "/rpc" + catalogVersion.segment());
        ArrayNode methods = document.putArray("methods");
        catalogVersion.callees(Protocol.JSON_RPC).stream()
                .sorted(Comparator.comparing(PublishedOperation::publicName))
                .forEach(callee -> methods.add(method(callee, schemas.in(callee.service()))));
        document.putObject("components").set("schemas", schemas.components());
        return JsonContracts.bytes(document);
    }

    private static ObjectNode method(PublishedOperation callee, JsonSchemaGenerator.Scope scope) {
        Operation operation = callee.operation();
        // OpenRPC wants required parameters first. Where that moves one, the list no longer gives the positions.
        List<Field> listed = operation.parameters().stream()
                .sorted(Comparator.comparing(parameter -> !parameter.isRequired()))
                .toList();
        boolean isReordered = !listed.equals(operation.parameters());
        ObjectNode method = JsonSchemaGenerator.object()
                .put("name", callee.publicName())
                .put("description", JsonContracts.description(operation) + (isReordered ? positions(operation) : ""))
                .put("paramStructure", isReordered ? "by-name" : "either");
        method.putArray("tags").addObject().put("name", callee.service().name());
        ArrayNode params = method.putArray("params");
        listed.forEach(parameter -> params.add(parameter(parameter, scope)));
        method.putObject("result").put("name", "result").set("schema", result(operation, scope));
        ArrayNode errors = errors(operation, scope);
        return errors.isEmpty() ? method : method.set("errors", errors);
    }

    private static String positions(Operation operation) {
        return operation.parameters().stream()
                .map(Field::name)
                .collect(joining(", ", "\n\nThe server also takes the parameters by position, in this order: ", "."));
    }

    private static ObjectNode parameter(Field parameter, JsonSchemaGenerator.Scope scope) {
        ObjectNode described =
                JsonSchemaGenerator.object().put("name", parameter.name()).put("required", parameter.isRequired());
        if (!parameter.doc().isEmpty()) {
            described.put("description", parameter.doc());
        }
        return described.set("schema", scope.of(parameter, Direction.CALL));
    }

    private static ObjectNode result(Operation operation, JsonSchemaGenerator.Scope scope) {
        Type result = operation.result();
        if (result == null) {
            return JsonSchemaGenerator.object().put("type", "null");
        }
        if (operation.has(Operation.Trait.NULLABLE_RESULT)) {
            return scope.of(Field.optional("result", result), Direction.RESULT);
        }
        return scope.of(result, Direction.RESULT);
    }

    /** A method's errors must differ in their codes, so all its declared faults share one. */
    private static ArrayNode errors(Operation operation, JsonSchemaGenerator.Scope scope) {
        ArrayNode errors = JsonSchemaGenerator.object().arrayNode();
        boolean isForwarded = operation.has(Operation.Trait.FORWARDED);
        if (isForwarded || !operation.faults().isEmpty()) {
            ObjectNode rejected = errors.addObject()
                    .put("code", ErrorCode.REJECTED.status())
                    .put("message", "The service rejected the call.");
            ArrayNode shapes = rejected.putObject("data").putArray("anyOf");
            operation.faults().forEach(fault -> shapes.add(faultData(fault, scope)));
            if (isForwarded) {
                shapes.add(errorData());
            }
        }
        if (isForwarded) {
            errors.addObject()
                    .put("code", ErrorCode.BAD_GATEWAY.status())
                    .put("message", "The service behind the gateway failed, or broke its contract.")
                    .set("data", errorData());
        }
        return errors;
    }

    private static ObjectNode faultData(DeclaredFault fault, JsonSchemaGenerator.Scope scope) {
        ObjectNode schema = errorData().put("title", fault.name());
        if (!fault.doc().isEmpty()) {
            schema.put("description", fault.doc());
        }
        schema.withArrayProperty("required").add(RpcFault.NAME_MEMBER);
        ObjectNode properties = schema.withObjectProperty("properties");
        properties.putObject(RpcFault.NAME_MEMBER).put("type", "string").put("const", fault.name());
        Type detail = fault.detail();
        if (detail != null) {
            properties.set(RpcFault.DETAIL_MEMBER, scope.of(detail, Direction.RESULT));
        }
        return schema;
    }

    /** The schema of what the {@code data} of every error holds. */
    private static ObjectNode errorData() {
        ObjectNode schema = JsonSchemaGenerator.object().put("type", "object");
        ObjectNode properties = schema.putObject("properties");
        properties.putObject("code").put("type", "string");
        properties.putObject("errors").put("type", "array").putObject("items").put("type", "object");
        schema.putArray("required").add("code").add("errors");
        return schema;
    }
}
