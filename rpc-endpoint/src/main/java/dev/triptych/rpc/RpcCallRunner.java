package dev.triptych.rpc;

import dev.triptych.api.ErrorCode;
import dev.triptych.api.ServiceException;
import dev.triptych.call.Call;
import dev.triptych.call.CallBatch;
import dev.triptych.call.CallPipeline;
import dev.triptych.call.RequestRefusedException;
import dev.triptych.catalog.AccessRule;
import dev.triptych.catalog.PublishedOperation;
import dev.triptych.catalog.Service;
import dev.triptych.catalog.Type;
import dev.triptych.http.ReplyBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs the calls of one JSON-RPC or XML-RPC request. Each result is encoded as soon as it is known, so that a batch
 * holds no more than one reply's worth of memory.
 */
final class RpcCallRunner {
    /** Encodes a result. The type and the value are null if there is none. */
    interface Encoder {
        void encode(ReplyBuffer out, @Nullable Service service, @Nullable Type type, @Nullable Object value);
    }

    private final CallPipeline pipeline;
    private final AccessRule contracts;
    private final RpcRequest exchange;
    private final Encoder encoder;
    private final ReplyBuffer results;

    RpcCallRunner(CallPipeline pipeline, AccessRule contracts, RpcRequest exchange, Encoder encoder) {
        this.pipeline = pipeline;
        this.contracts = contracts;
        this.exchange = exchange;
        this.encoder = encoder;
        this.results = new ReplyBuffer(pipeline.limits().replyBytes(), exchange.context());
    }

    /** A request's only call. Its fault may be a refusal. */
    RpcOutcome one(RpcInvocation invocation) {
        return run(invocation, call -> pipeline.call(exchange.context(), call));
    }

    /** The calls of a batch, in order. A refusal of the whole batch is thrown. */
    List<RpcOutcome> all(List<RpcInvocation> invocations) {
        if (exchange.atomic()) {
            return allOrNone(invocations);
        }
        CallBatch batch = pipeline.batch(exchange.context(), invocations.size());
        return invocations.stream()
                .map(invocation -> run(invocation, batch::call))
                .toList();
    }

    private List<RpcOutcome> allOrNone(List<RpcInvocation> invocations) {
        if (invocations.stream().anyMatch(RpcInvocation.Broken.class::isInstance)) {
            pipeline.batch(exchange.context(), invocations.size());
            RpcFault notRun = undone("Not run, since another call of the atomic batch is not valid");
            return invocations.stream()
                    .<RpcOutcome>map(each -> new RpcOutcome.Failed(
                            each instanceof RpcInvocation.Broken broken ? broken.fault() : notRun))
                    .toList();
        }
        List<PublishedOperation> planned = invocations.stream()
                .flatMap(each -> each instanceof RpcInvocation.Published published
                        ? Stream.of(published.call().callee())
                        : Stream.empty())
                .toList();
        List<RpcOutcome> outcomes = new ArrayList<>();
        try {
            return pipeline.atomically(exchange.context(), planned, batch -> {
                if (planned.size() < invocations.size()) {
                    batch.admitMore(invocations.size() - planned.size());
                }
                for (RpcInvocation invocation : invocations) {
                    outcomes.add(run(invocation, batch::call));
                    if (outcomes.get(outcomes.size() - 1) instanceof RpcOutcome.Failed failed) {
                        throw failed.fault().failure();
                    }
                }
                return outcomes;
            });
        } catch (ServiceException failure) {
            return afterRollback(invocations.size(), outcomes, failure);
        }
    }

    /** The call that failed gets its own fault. If none did, the batch was refused or could not commit, and all get that. */
    private static List<RpcOutcome> afterRollback(int size, List<RpcOutcome> outcomes, ServiceException failure) {
        int last = outcomes.size() - 1;
        if (last < 0 && failure instanceof RequestRefusedException) {
            throw failure;
        }
        if (last < 0 || outcomes.get(last) instanceof RpcOutcome.Result) {
            return Collections.nCopies(size, new RpcOutcome.Failed(RpcFault.of(failure)));
        }
        RpcFault undone = undone("Nothing was stored, since call " + (last + 1) + " of the atomic batch failed");
        List<RpcOutcome> all = new ArrayList<>(Collections.nCopies(size, new RpcOutcome.Failed(undone)));
        all.set(last, outcomes.get(last));
        return all;
    }

    private static RpcFault undone(String message) {
        return RpcFault.of(new ServiceException(ErrorCode.CONFLICT, message));
    }

    private RpcOutcome run(RpcInvocation invocation, Function<Call, @Nullable Object> pipe) {
        if (invocation instanceof RpcInvocation.Broken broken) {
            return new RpcOutcome.Failed(broken.fault());
        }
        int start = results.size();
        try {
            if (invocation instanceof RpcInvocation.Introspection question) {
                exchange.context().aboutToBlock();
                pipeline.require(exchange.context(), contracts, question.name());
                encoder.encode(results, null, question.type(), question.answer().get());
            } else {
                Call call = ((RpcInvocation.Published) invocation).call();
                encoder.encode(
                        results,
                        call.callee().service(),
                        call.callee().operation().result(),
                        pipe.apply(call));
            }
            return new RpcOutcome.Result(results.since(start));
        } catch (ServiceException failure) {
            results.truncate(start);
            return new RpcOutcome.Failed(RpcFault.of(failure));
        }
    }
}
