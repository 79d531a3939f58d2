package dev.triptych.catalog;

import dev.triptych.api.ErrorCode;
import dev.triptych.api.ServiceException;
import org.jspecify.annotations.Nullable;

/** A {@link DeclaredFault} that has happened. */
public final class DeclaredFaultException extends ServiceException {
    private final DeclaredFault fault;
    private final @Nullable Object detail;

    /**
     * A failure that callers see with its name and its detail.
     *
     * @param code {@code rejected}, unless another code says more
     * @param detail a value of the fault's type, or null
     */
    public DeclaredFaultException(ErrorCode code, String message, DeclaredFault fault, @Nullable Object detail) {
        super(code, message);
        this.fault = fault;
        this.detail = detail;
    }

    public DeclaredFault fault() {
        return fault;
    }

    public @Nullable Object detail() {
        return detail;
    }
}
