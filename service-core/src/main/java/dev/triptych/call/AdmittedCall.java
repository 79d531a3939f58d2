package dev.triptych.call;

import dev.triptych.api.ErrorCode;
import org.jspecify.annotations.Nullable;

/** A call at an original path that the pipeline has let in, and that is still running. */
public interface AdmittedCall {
    /** Counts and logs the call. It must be called once; the failure is null if the call succeeded. */
    void finish(@Nullable ErrorCode failure);
}
