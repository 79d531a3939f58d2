package dev.triptych.conformance.openapi;

import com.fasterxml.jackson.databind.JsonNode;
import dev.triptych.catalog.Operation;
import dev.triptych.conformance.harness.ConformanceRun;
import dev.triptych.conformance.harness.ContractChecker;
import dev.triptych.conformance.harness.GatewayUnderTest;
import dev.triptych.conformance.harness.GeneratedContracts;
import dev.triptych.conformance.harness.MockUpstream;
import dev.triptych.conformance.harness.ServiceReport;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;

/** Checks every operation of an OpenAPI document. */
public final class OpenApiChecker implements ContractChecker {
    @Override
    public boolean reads(Path file) {
        if (!file.toString().matches(".*\\.(?:json|ya?ml)")) {
            return false;
        }
        JsonNode root = ReferenceApi.read(file);
        return root.has("openapi") || root.has("swagger");
    }

    @Override
    public void check(Path contract, ConformanceRun run) {
        ReferenceApi api = new ReferenceApi(contract);
        try (GatewayUnderTest gateway =
                run.publish(Map.of("openapi", contract.toString(), "upstream.show-faults", "true"))) {
            GeneratedContracts.check(gateway, run.report());
            Subject subject = new Subject(
                    api,
                    gateway,
                    new SampleSource(api, run.random(), "readOnly"),
                    new SampleSource(api, run.random(), "writeOnly"),
                    run);
            Deque<Operation> published = new ArrayDeque<>(gateway.service().operations());
            for (ReferenceApi.Call call : api.calls()) {
                // Both are in the contract's order.
                if (published.isEmpty()
                        || !CatalogSpelling.isRenamed(published.getFirst().name(), call.id())) {
                    run.report().leftOut(call.id());
                } else {
                    run.report().published();
                    subject.check(call, published.remove());
                }
            }
        }
    }

    private record Subject(
            ReferenceApi api, GatewayUnderTest gateway, SampleSource calls, SampleSource replies, ConformanceRun run) {
        /** Each round has a success, and then each declared error has one round. */
        void check(ReferenceApi.Call call, Operation operation) {
            List<String> statuses = ReplyCheck.statusesOf(call);
            List<String> successes =
                    statuses.stream().filter(status -> !status.startsWith("4")).toList();
            for (int round = 0; round < run.rounds(); round++) {
                exchange(call, operation, successes.get(round % successes.size()));
            }
            statuses.subList(successes.size(), statuses.size()).forEach(status -> exchange(call, operation, status));
        }

        private void exchange(ReferenceApi.Call call, Operation operation, String status) {
            ServiceReport report = run.report();
            CallCheck request = new CallCheck(api, call, operation, calls, run.random());
            ReplyCheck reply = new ReplyCheck(api, call, operation, replies, status);
            reply.prepare(gateway.upstream());
            JsonNode response = gateway.call(operation, request.arguments());
            MockUpstream.Received received = gateway.upstream().received();
            if (received == null) {
                if (request.isValid()) {
                    report.problem(operation.name(), "a valid call was refused: " + response.at("/error/message"));
                } else {
                    report.refusedCall();
                }
                return;
            }
            List<String> problems = request.problemsOf(received);
            problems.forEach(problem -> report.problem(operation.name(), problem));
            if (problems.isEmpty() && request.isValid()) {
                report.validCall();
            }
            String problem = reply.problemOf(response);
            if (problem == null) {
                report.wholeReply(reply.values());
            } else if (reply.isValid()) {
                report.problem(operation.name(), problem);
            }
        }
    }
}
