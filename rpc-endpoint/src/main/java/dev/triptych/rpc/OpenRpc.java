package dev.triptych.rpc;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.triptych.catalog.Callee;
import dev.triptych.catalog.Edition;
import dev.triptych.catalog.Field;
import dev.triptych.catalog.Operation;
import dev.triptych.jsonschema.Documents;
import dev.triptych.jsonschema.JsonSchemas;
import java.util.Comparator;

/** Describes an edition's JSON-RPC methods in OpenRPC 1.3. */
public final class OpenRpc {
    private OpenRpc() {}

    /** The contract, as the same bytes for the same catalog and address. */
    public static byte[] of(Edition edition, String baseUrl) {
        JsonSchemas schemas = new JsonSchemas(type -> null);
        ObjectNode document = JsonSchemas.object().put("openrpc", "1.3.2");
        document.set("info", Documents.info(edition));
        document.putArray("servers")
                .addObject()
                .put("name", "Triptych")
                .put("url", baseUrl + "/rpc" + edition.segment());
        ArrayNode methods = document.putArray("methods");
        edition.callees().stream()
                .filter(Callee::isNamed)
                .sorted(Comparator.comparing(Callee::publicName))
                .forEach(callee -> methods.add(method(callee, schemas.in(callee.service()))));
        document.putObject("components").set("schemas", schemas.components());
        return Documents.bytes(document);
    }

    private static ObjectNode method(Callee callee, JsonSchemas.Scope scope) {
        Operation operation = callee.operation();
        ObjectNode method = JsonSchemas.object()
                .put("name", callee.publicName())
                .put("description", Documents.description(operation))
                .put("paramStructure", "either");
        method.putArray("tags").addObject().put("name", callee.service().name());
        ArrayNode params = method.putArray("params");
        for (Field parameter : operation.parameters()) {
            ObjectNode described =
                    params.addObject().put("name", parameter.name()).put("required", parameter.isRequired());
            if (!parameter.doc().isEmpty()) {
                described.put("description", parameter.doc());
            }
            described.set("schema", scope.of(parameter, JsonSchemas.Direction.CALL));
        }
        method.putObject("result")
                .put("name", "result")
                .set(
                        "schema",
                        operation.result() == null
                                ? JsonSchemas.object().put("type", "null")
                                : scope.of(operation.result(), JsonSchemas.Direction.RESULT));
        return method;
    }
}
