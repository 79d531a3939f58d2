package dev.triptych.rpc;

import java.util.function.Function;

/**
 * One call of a request, as its protocol holds it. An atomic batch answers a call more than once, but runs it only once.
 *
 * @param <R> the protocol's response to one call
 */
interface RpcCall<R> {
    /** Responds with what the runner makes of this call. A call that is not valid responds with its own fault instead. */
    R answer(Function<RpcInvocation, RpcOutcome> runner);
}
