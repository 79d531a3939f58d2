package dev.triptych.pages;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.triptych.api.ErrorCode;
import dev.triptych.api.ServiceException;
import dev.triptych.call.CallPipeline;
import dev.triptych.catalog.AccessRule;
import dev.triptych.http.Endpoint;
import dev.triptych.http.HttpStatusException;
import dev.triptych.http.Reply;
import dev.triptych.http.Request;
import dev.triptych.web.ProblemDetails;
import java.util.List;

/** {@code POST /admin/reload}. */
public final class ReloadPage implements Endpoint {
    /** Reads everything again, or throws a {@link ServiceException} that says why the old catalog stays. */
    public interface Reloader {
        Report reload(boolean force);
    }

    /**
     * What came of a reload.
     *
     * @param changes what clients can notice
     * @param needsRestart the keys whose new values are not yet in force
     */
    public record Report(List<String> changes, List<String> warnings, List<String> needsRestart) {}

    private final CallPipeline pipeline;
    private final Reloader reloader;

    public ReloadPage(CallPipeline pipeline, Reloader reloader) {
        this.pipeline = pipeline;
        this.reloader = reloader;
    }

    @Override
    public Reply handle(Request request) {
        if (!request.path().equals("/reload")) {
            throw RootEndpoint.nothingHere();
        }
        if (!request.method().equals("POST")) {
            throw HttpStatusException.method("A reload is asked for with POST", "POST");
        }
        request.context().aboutToBlock();
        pipeline.requireForWrite(request.context(), AccessRule.ADMIN, "the reload");
        Report report = reloader.reload(isForced(request.query()));
        ObjectNode body = JsonNodeFactory.instance.objectNode().put("status", "reloaded");
        report.changes().forEach(body.putArray("changes")::add);
        report.warnings().forEach(body.putArray("warnings")::add);
        report.needsRestart().forEach(body.putArray("needs_restart")::add);
        return Reply.of(200, "application/json", body.toString().getBytes(UTF_8))
                .with("Cache-Control", "no-store");
    }

    private static boolean isForced(String query) {
        return switch (query) {
            case "force=true" -> true;
            case "", "force=false" -> false;
            default -> throw new ServiceException(ErrorCode.INVALID, "The only parameter of a reload is force=true");
        };
    }

    @Override
    public Reply refuse(Request request, ServiceException failure) {
        return ProblemDetails.reply(request, failure);
    }
}
