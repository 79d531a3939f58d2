package dev.triptych.rpc;

import static com.googlecode.jsonrpc4j.JsonRpcBasicServer.DATA;
import static com.googlecode.jsonrpc4j.JsonRpcBasicServer.ERROR;
import static com.googlecode.jsonrpc4j.JsonRpcBasicServer.ERROR_CODE;
import static com.googlecode.jsonrpc4j.JsonRpcBasicServer.ERROR_MESSAGE;
import static com.googlecode.jsonrpc4j.JsonRpcBasicServer.ID;
import static com.googlecode.jsonrpc4j.JsonRpcBasicServer.JSONRPC;
import static com.googlecode.jsonrpc4j.JsonRpcBasicServer.METHOD;
import static com.googlecode.jsonrpc4j.JsonRpcBasicServer.PARAMS;
import static com.googlecode.jsonrpc4j.JsonRpcBasicServer.RESULT;
import static com.googlecode.jsonrpc4j.JsonRpcBasicServer.VERSION;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.googlecode.jsonrpc4j.ErrorResolver.JsonError;
import dev.triptych.call.Input;
import dev.triptych.catalog.CatalogVersion;
import dev.triptych.catalog.Protocol;
import org.jspecify.annotations.Nullable;

/**
 * One request object, made fit for jsonrpc4j, and what must be put right in its response. Each correction is for a
 * departure from JSON-RPC 2.0 or 1.0 that {@code Jsonrpc4jDeparturesTest} shows.
 *
 * @param request what jsonrpc4j is given; not an object, and so refused, if it has a flaw that jsonrpc4j would miss
 * @param id what the response must repeat; null for a notification, which gets none
 * @param flaw what to tell the caller if jsonrpc4j refuses the request
 */
record JsonRpcCall(
        JsonNode request, boolean isVersion1, @Nullable Input id, String flaw) {
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;
    private static final Input VERSION_1 = new Input.Text("1.0");
    private static final Input VERSION_2 = new Input.Text(VERSION);
    private static final String NO_VERSION =
            "A request needs \"jsonrpc\": \"2.0\" and a method; one of JSON-RPC 1.0 needs a method and an id";
    private static final String NO_METHOD = "'method' must be one string";

    static final JsonRpcCall EMPTY_BATCH = flawed(false, Input.NULL, "A batch must hold at least one call");

    /** Takes the node over. */
    static JsonRpcCall of(JsonNode node) {
        if (!(node instanceof ObjectNode request)) {
            return new JsonRpcCall(node, false, Input.NULL, "A request must be an object");
        }
        Input id = JsonRpcTreeDeserializer.member(request, ID);
        Input version = JsonRpcTreeDeserializer.member(request, JSONRPC);
        boolean isVersion1 = VERSION_1.equals(version) || (version == null && id != null && request.has(METHOD));
        if (!isValidId(id, isVersion1)) {
            return flawed(false, Input.NULL, "'id' must be one string, number or null");
        }
        Input errorId = requireNonNullElse(id, Input.NULL);
        request.remove(ID);
        if (isVersion1) {
            request.put(JSONRPC, VERSION);
        } else if (version == null) {
            return new JsonRpcCall(request, false, errorId, NO_VERSION);
        } else if (!version.equals(VERSION_2)) {
            return flawed(false, errorId, NO_VERSION);
        }
        if (!request.has(METHOD)) {
            return new JsonRpcCall(request, isVersion1, errorId, NO_METHOD);
        }
        if (!request.get(METHOD).isTextual()) {
            return flawed(isVersion1, errorId, NO_METHOD);
        }
        Input params = requireNonNullElse(JsonRpcTreeDeserializer.member(request, PARAMS), Input.NULL);
        if (!(params instanceof Input.Items || params instanceof Input.Members || params instanceof Input.Nothing)) {
            return flawed(isVersion1, errorId, "'params' must be one array or object");
        }
        request.putArray(PARAMS).add(new JsonFragment.Received(params).node());
        if (id == null || (isVersion1 && id.equals(Input.NULL))) {
            return new JsonRpcCall(request, isVersion1, null, "");
        }
        // A stand-in, since jsonrpc4j rounds some ids and takes a null one for a notification.
        return new JsonRpcCall(request.put(ID, 0), isVersion1, id, "");
    }

    private static boolean isValidId(@Nullable Input id, boolean isVersion1) {
        if (isVersion1) {
            return !(id instanceof Input.Faulty);
        }
        return id == null || id instanceof Input.Text || id instanceof Input.Numeral || id instanceof Input.Nothing;
    }

    private static JsonRpcCall flawed(boolean isVersion1, Input id, String flaw) {
        return new JsonRpcCall(NODES.nullNode(), isVersion1, id, flaw);
    }

    /** Gives jsonrpc4j's response the id as it was sent, and for JSON-RPC 1.0 both a result and an error. */
    void correct(ObjectNode response, CatalogVersion catalogVersion) {
        if (response.get(ERROR) instanceof ObjectNode error && !error.has(DATA)) {
            explain(error, catalogVersion);
        }
        response.remove(ID);
        if (isVersion1) {
            JsonNode result = response.get(RESULT);
            JsonNode error = response.get(ERROR);
            response.removeAll().<ObjectNode>set(RESULT, result).set(ERROR, error);
        }
        response.set(ID, new JsonFragment.Received(requireNonNullElse(id, Input.NULL)).node());
    }

    /** jsonrpc4j's own errors say no more than their numbers. */
    private void explain(ObjectNode error, CatalogVersion catalogVersion) {
        RpcFault fault = error.path(ERROR_CODE).intValue() == JsonError.METHOD_NOT_FOUND.code
                ? RpcFault.unknownMethod(
                        catalogVersion.unknownOperation(request.path(METHOD).textValue(), Protocol.JSON_RPC))
                : RpcFault.invalidRequest(flaw);
        error.put(ERROR_MESSAGE, fault.failure().getMessage())
                .set(DATA, JsonFragment.errorData(fault).node());
    }
}
