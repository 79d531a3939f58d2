package dev.triptych.pages;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.triptych.call.CallPipeline;
import dev.triptych.catalog.AccessRule;
import dev.triptych.http.Reply;
import dev.triptych.http.Request;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The metrics, in Prometheus's text format. */
public final class MetricsPage extends ReadOnlyPage {
    private final CallPipeline pipeline;
    private final AccessRule access;
    private final Supplier<String> scrape;

    public MetricsPage(CallPipeline pipeline, AccessRule access, Supplier<String> scrape) {
        this.pipeline = pipeline;
        this.access = access;
        this.scrape = scrape;
    }

    @Override
    protected @Nullable Reply read(Request request) {
        if (!request.path().isEmpty()) {
            return null;
        }
        request.context().aboutToBlock();
        pipeline.require(request.context(), access, "the metrics");
        return Reply.of(
                        200,
                        "text/plain; version=0.0.4; charset=utf-8",
                        scrape.get().getBytes(UTF_8))
                .with("Cache-Control", "no-store");
    }
}
