package dev.triptych.web;

import static java.util.stream.Collectors.joining;

import dev.triptych.api.ServiceException;
import dev.triptych.call.Call;
import dev.triptych.call.CallPipeline;
import dev.triptych.call.Input;
import dev.triptych.call.RequestLimits;
import dev.triptych.catalog.Protocol;
import dev.triptych.catalog.PublishedOperation;
import dev.triptych.http.PercentEncoding;
import dev.triptych.http.Reply;
import dev.triptych.http.Request;
import java.util.Map;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One REST or action call, from its request to its reply. */
public final class WebCall {
    private final Request request;
    private final PublishedOperation callee;
    private final FormData query;

    private final ArgumentCollector arguments;
    private final @Nullable String formatControl;
    private final FormData form;

    /** @param form the body's fields, if it is a form */
    public WebCall(
            Request request,
            PublishedOperation callee,
            Map<String, Input> inPath,
            FormData query,
            FormData form,
            RequestLimits limits) {
        this.request = request;
        this.callee = callee;
        this.query = query;
        this.form = form;
        this.arguments = new ArgumentCollector(callee.operation(), inPath, limits);
        String inQuery = arguments.control(query, "format");
        String inForm = arguments.control(form, "format");
        this.formatControl = inQuery != null ? inQuery : inForm;
    }

    /**
     * Runs the call, and presents its result or its own failure.
     *
     * @param address gives the call's own address, ending in {@code ?} or {@code &}, for the links of a page
     */
    public Reply answer(
            CallPipeline pipeline,
            ResultPresenter presenter,
            Protocol protocol,
            Call.@Nullable Precondition precondition,
            Supplier<String> address) {
        ReplyFormat format = ReplyFormat.choose(formatControl, request);
        try {
            Object result = pipeline.call(
                    request.context(),
                    new Call(
                            callee,
                            protocol,
                            () -> arguments
                                    .query(query)
                                    .body(request.body(), form)
                                    .done(),
                            precondition));
            return presenter.result(request, format, callee, result, () -> pageLinks(address.get()));

        } catch (ServiceException failure) {
            return ProblemDetails.reply(request, format, failure);
        }
    }

    private LongFunction<String> pageLinks(String address) {
        Map<String, String> plain = arguments.plainValues();
        FormData kept = FormData.empty();
        plain.forEach(kept::add);
        query.entries().stream()
                .filter(entry -> !plain.containsKey(entry.name()))
                .forEach(entry -> kept.add(entry.name(), entry.text()));
        if (formatControl != null) {
            kept.add(new FlatParameters(callee.operation()).control("format"), formatControl);
        }
        kept.take("page");
        String prefix = kept.entries().stream()
                .map(entry -> PercentEncoding.encode(entry.name()) + "=" + PercentEncoding.encode(entry.text()) + "&")
                .collect(joining("", address, "page="));
        return number -> prefix + number;
    }
}
