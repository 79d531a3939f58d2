package dev.triptych.rpc;

import dev.triptych.api.ErrorCode;
import dev.triptych.api.ServiceException;
import dev.triptych.call.Batch;
import dev.triptych.call.Call;
import dev.triptych.call.Pipeline;
import dev.triptych.call.Refusal;
import dev.triptych.catalog.Access;
import dev.triptych.catalog.Callee;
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
final class Runner {
    /** Encodes a result. The type and the value are null if there is none. */
    interface Encoder {
        void encode(ReplyBuffer out, @Nullable Service service, @Nullable Type type, @Nullable Object value);
    }

    private final Pipeline pipeline;
    private final Access contracts;
    private final Exchange exchange;
    private final Encoder encoder;
    private final ReplyBuffer results;

    Runner(Pipeline pipeline, Access contracts, Exchange exchange, Encoder encoder) {
        this.pipeline = pipeline;
        this.contracts = contracts;
        this.exchange = exchange;
        this.encoder = encoder;
        this.results = new ReplyBuffer(pipeline.limits().replyBytes(), exchange.context());
    }

    /** A request's only call. Its fault may be a refusal. */
    Outcome one(Invocation invocation) {
        return run(invocation, call -> pipeline.call(exchange.context(), call));
    }

    /** The calls of a batch, in order. A refusal of the whole batch is thrown. */
    List<Outcome> all(List<Invocation> invocations) {
        if (exchange.atomic()) {
            return allOrNone(invocations);
        }
        Batch batch = pipeline.batch(exchange.context(), invocations.size());
        return invocations.stream()
                .map(invocation -> run(invocation, batch::call))
                .toList();
    }

    private List<Outcome> allOrNone(List<Invocation> invocations) {
        if (invocations.stream().anyMatch(Invocation.Broken.class::isInstance)) {
            pipeline.batch(exchange.context(), invocations.size());
            Fault notRun = undone("Not run, since another call of the atomic batch is not valid");
            return invocations.stream()
                    .<Outcome>map(each ->
                            new Outcome.Failed(each instanceof Invocation.Broken broken ? broken.fault() : notRun))
                    .toList();
        }
        List<Callee> planned = invocations.stream()
                .flatMap(each -> each instanceof Invocation.Published published
                        ? Stream.of(published.call().callee())
                        : Stream.empty())
                .toList();
        List<Outcome> outcomes = new ArrayList<>();
        try {
            return pipeline.atomically(exchange.context(), planned, batch -> {
                if (planned.size() < invocations.size()) {
                    batch.admitMore(invocations.size() - planned.size());
                }
                for (Invocation invocation : invocations) {
                    outcomes.add(run(invocation, batch::call));
                    if (outcomes.get(outcomes.size() - 1) instanceof Outcome.Failed failed) {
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
    private static List<Outcome> afterRollback(int size, List<Outcome> outcomes, ServiceException failure) {
        int last = outcomes.size() - 1;
        if (last < 0 && failure instanceof Refusal) {
            throw failure;
        }
        if (last < 0 || outcomes.get(last) instanceof Outcome.Result) {
            return Collections.nCopies(size, new Outcome.Failed(Fault.of(failure)));
        }
        Fault undone = undone("Nothing was stored, since call " + (last + 1) + " of the atomic batch failed");
        List<Outcome> all = new ArrayList<>(Collections.nCopies(size, new Outcome.Failed(undone)));
        all.set(last, outcomes.get(last));
        return all;
    }

    private static Fault undone(String message) {
        return Fault.of(new ServiceException(ErrorCode.CONFLICT, message));
    }

    private Outcome run(Invocation invocation, Function<Call, @Nullable Object> pipe) {
        if (invocation instanceof Invocation.Broken broken) {
            return new Outcome.Failed(broken.fault());
        }
        int start = results.size();
        try {
            if (invocation instanceof Invocation.Introspection question) {
                exchange.context().aboutToBlock();
                pipeline.require(exchange.context(), contracts, question.name());
                encoder.encode(results, null, question.type(), question.answer().get());
            } else {
                Call call = ((Invocation.Published) invocation).call();
                encoder.encode(
                        results,
                        call.callee().service(),
                        call.callee().operation().result(),
                        pipe.apply(call));
            }
            return new Outcome.Result(results.since(start));
        } catch (ServiceException failure) {
            results.truncate(start);
            return new Outcome.Failed(Fault.of(failure));
        }
    }
}
