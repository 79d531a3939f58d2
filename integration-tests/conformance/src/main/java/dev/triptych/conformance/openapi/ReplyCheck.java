package dev.triptych.conformance.openapi;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.triptych.catalog.Operation;
import dev.triptych.catalog.ScalarType;
import dev.triptych.catalog.Type;
import dev.triptych.conformance.harness.MockUpstream;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One generated reply, a success or a declared error, and what the caller must then get. */
final class ReplyCheck {
    private static final String TEXT = "plain \u00e9 text";

    private final Operation operation;
    private final SampleSource samples;
    private final int status;
    private String contentType = "";
    private byte[] body = new byte[0];
    private @Nullable JsonNode value;
    private boolean valid = true;

    ReplyCheck(ReferenceApi api, ReferenceApi.Call call, Operation operation, SampleSource samples, String status) {
        this.operation = operation;
        this.samples = samples;
        this.status = status.matches("\\d+") ? Integer.parseInt(status) : 200;
        Map<String, JsonNode> contents =
                api.contents(api.follow(call.operation().path("responses").path(status)), call, "produces");
        if (contents.isEmpty() || this.status == 204) {
            valid = contents.isEmpty();
            return;
        }
        String type = contents.keySet().stream()
                .min(Comparator.comparing((String each) -> !each.startsWith("application/json"))
                        .thenComparing(each -> !each.matches(".*json|\\*/\\*")))
                .orElseThrow();
        JsonNode schema = Objects.requireNonNull(contents.get(type));
        boolean isBytes = this.status < 300
                && ScalarType.BYTES.equals(operation.result())
                && !new FlatSchema(api, schema).first("format").asText().equals("byte");
        if (type.matches(".*json(;.*)?|\\*/\\*") && !isBytes) {
            SampleSource.Sample sample = samples.next(schema, false);
            contentType = "application/json";
            value = sample.value();
            valid = sample.valid();
            body = value.toString().getBytes(UTF_8);
        } else {
            contentType = type;
            body = TEXT.getBytes(UTF_8);
            value = JsonNodeFactory.instance.textNode(
                    ScalarType.BYTES.equals(operation.result()) && this.status < 300
                            ? Base64.getEncoder().encodeToString(body)
                            : TEXT);
        }
    }

    /** The statuses that an operation declares, and whose bodies reach its callers. */
    static List<String> statusesOf(ReferenceApi.Call call) {
        List<String> declared = call.operation()
                .path("responses")
                .propertyStream()
                .map(Map.Entry::getKey)
                .toList();
        List<String> statuses = new ArrayList<>(
                declared.stream().filter(status -> status.startsWith("2")).toList());
        if (statuses.isEmpty()) {
            statuses.add(declared.stream().anyMatch(status -> status.startsWith("3")) ? "200" : "default");
        }
        declared.stream()
                .filter(status -> status.matches("400|404|409|412|422|429"))
                .forEach(statuses::add);
        return statuses;
    }

    void prepare(MockUpstream upstream) {
        upstream.answer(status, contentType, body);
    }

    boolean isValid() {
        return valid;
    }

    int values() {
        return value == null ? 0 : CatalogSpelling.leaves(value).size();
    }

    /** What is wrong with the gateway's JSON-RPC response; null if it holds exactly the reply's values. */
    @Nullable
    String problemOf(JsonNode response) {
        if (status < 300) {
            return response.has("result")
                    ? difference(operation.result(), response.get("result"))
                    : response.toString();
        }
        JsonNode failure = response.at("/error/data");
        return operation.faults().stream()
                .filter(fault -> fault.name().equals(failure.path("fault").asText()))
                .findFirst()
                .map(fault -> Optional.ofNullable(difference(fault.detail(), failure.path("fault_detail"))))
                .orElse(Optional.of("HTTP " + status + " gave " + response))
                .orElse(null);
    }

    private @Nullable String difference(@Nullable Type type, JsonNode actual) {
        if (value == null) {
            return actual.isNull() || actual.isMissingNode() ? null : "an empty reply gave " + actual;
        }
        if (type == null) {
            return "it has no result for the body of HTTP " + status;
        }
        return CatalogSpelling.difference(samples.forCatalog(value, type), actual, "HTTP " + status + ": ");
    }
}
