package dev.triptych.pages;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.triptych.api.ErrorCode;
import dev.triptych.api.ServiceException;
import dev.triptych.http.Reply;
import dev.triptych.http.Request;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Liveness and readiness. Only Triptych's own database counts: a published one is down for every node at once, and
 * taking them all out of service would stop the calls that still work.
 */
public final class HealthPage extends ReadOnlyPage {
    private final BooleanSupplier ready;

    public HealthPage(BooleanSupplier ready) {
        this.ready = ready;
    }

    @Override
    protected @Nullable Reply read(Request request) {
        if (request.path().equals("/live")) {
            return status("live");
        }
        if (!request.path().equals("/ready")) {
            return null;
        }
        request.context().aboutToBlock();
        if (!ready.getAsBoolean()) {
            throw new ServiceException(ErrorCode.UNAVAILABLE, "Triptych's own database is down");
        }
        return status("ready");
    }

    private static Reply status(String word) {
        return Reply.of(200, "application/json", ("{\"status\":\"" + word + "\"}").getBytes(UTF_8))
                .with("Cache-Control", "no-store");
    }
}
