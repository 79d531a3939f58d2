package dev.triptych.rpc;

import dev.triptych.call.CallContext;
import dev.triptych.catalog.Edition;
import dev.triptych.http.Request;

/**
 * A JSON-RPC or XML-RPC request.
 *
 * @param atomic whether the writes of a batch must commit together
 */
record Exchange(Request request, Edition edition, boolean atomic) {
    CallContext context() {
        return request.context();
    }
}
