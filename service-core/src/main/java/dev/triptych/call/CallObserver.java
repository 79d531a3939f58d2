package dev.triptych.call;

import dev.triptych.api.ErrorCode;
import org.jspecify.annotations.Nullable;

/** Hears of each finished call, for logs and metrics. */
@FunctionalInterface
public interface CallObserver {
    /** Reports one call; the failure is null if it succeeded. */
    void finished(CallContext context, Call call, @Nullable ErrorCode failure, long nanos);
}
