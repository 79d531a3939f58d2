package dev.triptych.rpc;

import static java.util.Objects.requireNonNullElse;

import dev.triptych.call.Call;
import dev.triptych.call.Input;
import dev.triptych.catalog.Protocol;
import dev.triptych.catalog.PublishedOperation;
import dev.triptych.catalog.ScalarType;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One request object of JSON-RPC 2.0 or 1.0, checked as the specifications ask.
 *
 * @param id what the response must repeat; null for a notification, which gets none
 */
record JsonRpcCall(boolean isVersion1, @Nullable Input id, RpcInvocation invocation) {
    private static final String DISCOVER = "rpc.discover";

    static JsonRpcCall of(Input request, RpcRequest exchange) {
        if (!(request instanceof Input.Members object)) {
            return invalid(false, Input.NULL, "A request must be an object");
        }
        Map<String, Input> members = object.members();
        Input id = members.get("id");
        Input version = members.get("jsonrpc");
        boolean isVersion1 =
                version == null ? id != null && members.containsKey("method") : version.equals(new Input.Text("1.0"));
        if (id instanceof Input.Faulty
                || (!isVersion1
                        && !(id == null
                                || id instanceof Input.Text
                                || id instanceof Input.Numeral
                                || id instanceof Input.Nothing))) {
            return invalid(false, Input.NULL, "'id' must be one string, number or null");
        }
        Input errorId = requireNonNullElse(id, Input.NULL);
        if (!isVersion1 && !new Input.Text("2.0").equals(version)) {
            return invalid(
                    false,
                    errorId,
                    "A request needs \"jsonrpc\": \"2.0\" and a method; one of JSON-RPC 1.0 needs a method and an id");
        }
        if (!(members.get("method") instanceof Input.Text method)) {
            return invalid(isVersion1, errorId, "'method' must be one string");
        }
        Input params = members.getOrDefault("params", Input.NULL);
        if (!(params instanceof Input.Items || params instanceof Input.Members || params instanceof Input.Nothing)) {
            return invalid(isVersion1, errorId, "'params' must be one array or object");
        }
        return new JsonRpcCall(
                isVersion1,
                isVersion1 && Input.NULL.equals(id) ? null : id,
                invocation(method.value(), params, exchange));
    }

    static JsonRpcCall invalid(boolean isVersion1, Input id, String message) {
        return new JsonRpcCall(isVersion1, id, new RpcInvocation.Broken(RpcFault.invalidRequest(message)));
    }

    private static RpcInvocation invocation(String method, Input params, RpcRequest exchange) {
        if (method.equals(DISCOVER)) {
            return new RpcInvocation.Introspection(
                    DISCOVER,
                    ScalarType.BYTES,
                    () -> OpenRpcGenerator.of(
                            exchange.catalogVersion(), exchange.request().baseUrl()));
        }
        PublishedOperation callee = exchange.catalogVersion().find(method);
        if (callee == null) {
            return new RpcInvocation.Broken(RpcFault.unknownMethod(exchange.catalogVersion(), method));
        }
        Input.Members arguments = params instanceof Input.Items list
                ? Input.Members.byPosition(callee.operation(), list.items())
                : params instanceof Input.Members named ? named : Input.Members.NONE;
        return new RpcInvocation.Published(new Call(callee, Protocol.JSON_RPC, arguments));
    }
}
