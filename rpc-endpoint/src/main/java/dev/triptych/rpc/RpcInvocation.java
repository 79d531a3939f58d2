package dev.triptych.rpc;

import dev.triptych.call.Call;
import dev.triptych.catalog.Type;
import java.util.function.Supplier;

/** One call of a request, decoded. */
sealed interface RpcInvocation {
    /** A call of a published operation. */
    record Published(Call call) implements RpcInvocation {}

    /** A question about the operations, for callers who may see the contracts. */
    record Introspection(String name, Type type, Supplier<Object> answer) implements RpcInvocation {}

    /** A call that is known to fail before anything runs. */
    record Broken(RpcFault fault) implements RpcInvocation {}
}
