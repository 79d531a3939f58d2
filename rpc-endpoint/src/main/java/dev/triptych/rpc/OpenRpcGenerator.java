package dev.triptych.rpc;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.triptych.catalog.CatalogVersion;
import dev.triptych.catalog.Field;
import dev.triptych.catalog.Operation;
import dev.triptych.catalog.PublishedOperation;
import dev.triptych.jsonschema.JsonContracts;
import dev.triptych.jsonschema.JsonSchemaGenerator;
import java.util.Comparator;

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
        catalogVersion.callees().stream()
                .filter(PublishedOperation::isNamed)
                .sorted(Comparator.comparing(PublishedOperation::publicName))
                .forEach(callee -> methods.add(method(callee, schemas.in(callee.service()))));
        document.putObject("components").set("schemas", schemas.components());
        return JsonContracts.bytes(document);
    }

    private static ObjectNode method(PublishedOperation callee, JsonSchemaGenerator.Scope scope) {
        Operation operation = callee.operation();
        ObjectNode method = JsonSchemaGenerator.object()
                .put("name", callee.publicName())
                .put("description", JsonContracts.description(operation))
                .put("paramStructure", "either");
        method.putArray("tags").addObject().put("name", callee.service().name());
        ArrayNode params = method.putArray("params");
        for (Field parameter : operation.parameters()) {
            ObjectNode described =
                    params.addObject().put("name", parameter.name()).put("required", parameter.isRequired());
            if (!parameter.doc().isEmpty()) {
                described.put("description", parameter.doc());
            }
            described.set("schema", scope.of(parameter, JsonSchemaGenerator.Direction.CALL));
        }
        method.putObject("result")
                .put("name", "result")
                .set(
                        "schema",
                        operation.result() == null
                                ? JsonSchemaGenerator.object().put("type", "null")
                                : scope.of(operation.result(), JsonSchemaGenerator.Direction.RESULT));
        return method;
    }
}
