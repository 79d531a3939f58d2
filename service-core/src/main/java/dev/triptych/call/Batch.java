package dev.triptych.call;

import dev.triptych.api.ServiceException;
import dev.triptych.catalog.Operation;
import org.jspecify.annotations.Nullable;

/** The calls of one request that the pipeline has let in together. */
public final class Batch {
    private final Pipeline pipeline;
    private final CallContext context;

    /** A write may sign the caller out or change their role, and that must hold from the next call on. */
    private boolean callerMayHaveChanged;

    Batch(Pipeline pipeline, CallContext context) {
        this.pipeline = pipeline;
        this.context = context;
    }

    /**
     * Runs the next call. Its failure is its own, never a {@link Refusal} of the request.
     *
     * @return the result; null only if the operation has none
     */
    public @Nullable Object call(Call call) {
        Operation operation = call.callee().operation();
        boolean identifyAgain = operation.access().signedIn()
                && (callerMayHaveChanged || !context.caller().signedIn());
        try {
            Object result = pipeline.callInBatch(context, call, identifyAgain);
            callerMayHaveChanged = operation.isWrite() || (callerMayHaveChanged && !identifyAgain);
            return result;
        } catch (Refusal refusal) {
            throw new ServiceException(refusal.code(), refusal.getMessage());
        }
    }
}
