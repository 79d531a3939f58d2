/** The catalog at {@code /rpc}: action calls, JSON-RPC on jsonrpc4j and XML-RPC, and the OpenRPC contract. */
@NullMarked
package dev.triptych.rpc;

import org.jspecify.annotations.NullMarked;
