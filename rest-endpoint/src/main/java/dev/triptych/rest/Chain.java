package dev.triptych.rest;

import static java.util.Objects.requireNonNull;

import dev.triptych.api.ErrorCode;
import dev.triptych.api.ServiceException;
import dev.triptych.call.Batch;
import dev.triptych.call.Call;
import dev.triptych.call.Input;
import dev.triptych.call.Limits;
import dev.triptych.call.Pipeline;
import dev.triptych.call.Protocol;
import dev.triptych.call.Refusal;
import dev.triptych.catalog.Bounds;
import dev.triptych.catalog.Callee;
import dev.triptych.catalog.Field;
import dev.triptych.catalog.Operation;
import dev.triptych.catalog.RecordValue;
import dev.triptych.catalog.Spelling;
import dev.triptych.http.Reply;
import dev.triptych.http.Request;
import dev.triptych.web.Arguments;
import dev.triptych.web.Form;
import dev.triptych.web.Format;
import dev.triptych.web.Presenter;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs the steps of one {@code __query}. All are checked before any runs, and their writes commit together. */
final class Chain {
    /** @param list the part of the path that takes all its values at once; null if each needs a call of its own */
    private record Plan(
            Step step, Callee callee, Form query, @Nullable String list, Gathered.@Nullable Group group) {}

    private final Request request;
    private final Router router;
    private final Presenter presenter;
    private final Pipeline pipeline;
    private final Limits limits;
    private final Gathered gathered;
    private final Expansion expansion;

    Chain(Request request, Router router, Presenter presenter, Pipeline pipeline) {
        this.request = request;
        this.router = router;
        this.presenter = presenter;
        this.pipeline = pipeline;
        this.limits = pipeline.limits();
        this.gathered = new Gathered(presenter.links(), limits);
        this.expansion = new Expansion(gathered);
    }

    Reply answer(List<Step> steps, Form query, Form form) {
        request.context().aboutToBlock();
        String control = Stream.of(query, form)
                .flatMap(each -> Stream.of(each.peek("_format"), each.peek("format")))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
        Format format = Format.choose(control, request);
        List<Plan> plans = new ArrayList<>();
        eachStep(steps, step -> plans.add(plan(step)));
        // The reply is made before the commit, so that writes are never kept for a chain that is reported as failed.
        return pipeline.atomically(
                request.context(), plans.stream().map(Plan::callee).toList(), batch -> {
                    eachStep(plans, plan -> run(plan, batch));
                    return presenter.document(
                            request, format, "Chain", gathered.toRecord(), gathered.wantsLongsAsStrings());
                });
    }

    private static <T> void eachStep(List<T> steps, Consumer<T> action) {
        for (int i = 0; i < steps.size(); i++) {
            try {
                action.accept(steps.get(i));
            } catch (Refusal whole) {
                throw whole;
            } catch (ServiceException failure) {
                throw new ServiceException(
                        failure.code(), Steps.place(i) + ": " + failure.getMessage(), failure.errors());
            }
        }
    }

    private Plan plan(Step step) {
        Form query = Form.ofQuery(step.query(), limits);
        expansion.check(step.path());
        query.entries().forEach(entry -> expansion.check(entry.text()));
        List<String> variable = Arrays.stream(step.path().split("/", -1))
                .filter(segment -> Reference.FORM.matcher(segment).find())
                .toList();
        String list = null;
        Match match = null;
        if (variable.size() == 1) {
            match = router.find(step.method(), sample(step.path().replace(variable.get(0), variable.get(0) + ",")));
            list = match != null && PathVariables.hasList(match.callee().operation()) ? variable.get(0) : null;
        }
        Callee callee =
                (match != null && list != null ? match : router.route(step.method(), sample(step.path()))).callee();
        return new Plan(step, callee, query, list, gathered.expect(callee));
    }

    private static String sample(String path) {
        return Reference.FORM.matcher(path).replaceAll("0");
    }

    private void run(Plan plan, Batch batch) {
        Form query = expansion.query(plan.callee().operation(), plan.query());
        if (query == null) {
            return;
        }
        List<String> paths =
                expansion.paths(plan.list() != null ? plan.list() : plan.step().path());
        if (plan.list() != null && !paths.isEmpty()) {
            paths = List.of(plan.step().path().replace(plan.list(), String.join(",", paths) + ","));
        }
        Input body = plan.step().body() == null
                ? Input.Members.NONE
                : expansion.body(plan.step().body());
        if (paths.size() > 1) {
            batch.admitMore(paths.size() - 1);
        }
        for (String path : paths) {
            Match match = router.route(plan.step().method(), path);
            if (!match.callee().equals(plan.callee())) {
                throw new ServiceException(
                        ErrorCode.INVALID,
                        "A gathered value turns the path into " + Spelling.quote(path) + ", which is another route");
            }
            gather(
                    plan,
                    batch,
                    new Arguments(plan.callee().operation(), match.variables(), limits)
                            .query(query)
                            .json(body)
                            .done());
        }
    }

    /** A step that names no page and no limit reads every page. */
    private void gather(Plan plan, Batch batch, Input.Members arguments) {
        Operation operation = plan.callee().operation();
        Field limit = operation.parameter("limit");
        if (!operation.isPaged()
                || operation.isWrite()
                || limit == null
                || operation.parameter("page") == null
                || arguments.members().containsKey("page")
                || arguments.members().containsKey("limit")) {
            keep(plan, batch.call(new Call(plan.callee(), Protocol.REST, arguments)));
            return;
        }
        Bounds most = limit.bounds().and(Bounds.range(null, BigDecimal.valueOf(limits.chainRows())));
        long read = 0;
        for (int number = 1; ; number++) {
            Map<String, Input> paged = new LinkedHashMap<>(arguments.members());
            paged.put("limit", new Input.Numeral(String.valueOf(most.max())));
            paged.put("page", new Input.Numeral(String.valueOf(number)));
            RecordValue page = (RecordValue)
                    requireNonNull(batch.gather(new Call(plan.callee(), Protocol.REST, new Input.Members(paged))));
            long total = (Long) requireNonNull(page.get("total_count"));
            gathered.requireRoom(total);
            int count = keep(plan, page);
            read += count;
            if (count == 0 || read >= total) {
                return;
            }
            batch.admitMore(1);
        }
    }

    private int keep(Plan plan, @Nullable Object result) {
        if (result == null || plan.group() == null) {
            return 0;
        }
        Object rows = plan.callee().operation().isPaged() ? requireNonNull(((RecordValue) result).get("data")) : result;
        List<?> items = rows instanceof List<?> list ? list : List.of(rows);
        gathered.add(plan.group(), items);
        return items.size();
    }
}
