package dev.triptych.rpc;

import dev.triptych.call.CallContext;
import dev.triptych.catalog.CatalogVersion;
import dev.triptych.http.Request;

/**
 * A JSON-RPC or XML-RPC request.
 *
 * @param atomic whether the writes of a batch must commit together
 */
record RpcRequest(Request request, CatalogVersion catalogVersion, boolean atomic) {
    CallContext context() {
        return request.context();
    }
}
