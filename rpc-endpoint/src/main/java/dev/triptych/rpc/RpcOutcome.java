package dev.triptych.rpc;

import java.nio.ByteBuffer;

/** What came of one call: its encoded result, or its fault. */
sealed interface RpcOutcome {
    record Result(ByteBuffer encoded) implements RpcOutcome {}

    record Failed(RpcFault fault) implements RpcOutcome {}
}
