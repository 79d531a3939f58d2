package dev.triptych.rpc;

import dev.triptych.call.Call;
import dev.triptych.catalog.Type;
import java.util.function.Supplier;

/** What a valid call asks for. */
sealed interface RpcInvocation {
    /** A call of a published operation. */
    record Published(Call call) implements RpcInvocation {}

    /** A question about the operations, for callers who may see the contracts. */
    record Introspection(String name, Type type, Supplier<Object> answer) implements RpcInvocation {}
}
