package dev.triptych.conformance.openapi;

import static dev.triptych.conformance.harness.GatewayUnderTest.JSON;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.triptych.catalog.Field;
import dev.triptych.catalog.Operation;
import dev.triptych.catalog.RecordType;
import dev.triptych.catalog.ScalarType;
import dev.triptych.conformance.harness.MockUpstream;
import java.io.IOException;
import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One generated call: its arguments, and what the upstream must then have received. */
final class CallCheck {
    private static final Pattern NOT_PASSED_ON =
            Pattern.compile("(?i)accept(-encoding)?|content-(type|length|encoding)|authorization|host|cookie");
    private static final String FILE = "file \u00e9 bytes";

    private final ReferenceApi api;
    private final ReferenceApi.Call call;
    private final Operation operation;
    private final SampleSource samples;
    private final ObjectNode arguments = JSON.createObjectNode();
    private final List<Consumer<MockUpstream.Received>> checks = new ArrayList<>();
    private final List<String> problems = new ArrayList<>();
    private boolean valid = true;

    CallCheck(ReferenceApi api, ReferenceApi.Call call, Operation operation, SampleSource samples, Random random) {
        this.api = api;
        this.call = call;
        this.operation = operation;
        this.samples = samples;
        ObjectNode form = JSON.createObjectNode().put("type", "object");
        for (JsonNode parameter : call.parameters()) {
            String name = parameter.path("name").asText();
            switch (parameter.path("in").asText()) {
                case "body" -> addBody(api.contents(parameter, call, "consumes"));
                case "formData" -> {
                    form.withObjectProperty("properties").set(name, parameter);
                    form.withArrayProperty("required").add(name);
                }
                default -> {
                    if (parameter.path("required").asBoolean()
                            || parameter.path("in").asText().equals("path")
                            || random.nextInt(4) > 0) {
                        addParameter(parameter, name, parameter.path("in").asText());
                    }
                }
            }
        }
        operation.route().variables().stream()
                .filter(name -> !arguments.has(name))
                .forEach(name -> arguments.put(name, "x"));
        addBody(
                form.has("properties")
                        ? Map.of("form", form)
                        : api.contents(api.follow(call.operation().path("requestBody")), call, "consumes"));
    }

    ObjectNode arguments() {
        return arguments;
    }

    /** Whether the contract allows every argument, so that the gateway may not refuse the call. */
    boolean isValid() {
        return valid;
    }

    List<String> problemsOf(MockUpstream.Received received) {
        String template = call.path().replaceFirst("[?#].*", "");
        String pattern = ("\\Q" + template + "\\E").replaceAll("\\{[^}]*}", "\\\\E[^/]+\\\\Q");
        if (!received.method().equalsIgnoreCase(call.verb())
                || !received.uri().getRawPath().matches(pattern)) {
            problems.add("it went to " + received.method() + " " + received.uri());
        }
        checks.forEach(check -> check.accept(received));
        return problems;
    }

    private void addParameter(JsonNode parameter, String name, String place) {
        boolean isHeader = place.equals("header");
        if ((isHeader && NOT_PASSED_ON.matcher(name).matches())
                || (place.equals("path") && !call.path().contains("{" + name + "}"))) {
            return;
        }
        Field field = fieldFor(name, place);
        if (field == null) {
            problems.add("it has no parameter for " + name);
            return;
        }
        JsonNode schema =
                parameter.has("content") ? parameter.get("content").findPath("schema") : parameter.path("schema");
        JsonNode value = take(
                schema.isMissingNode() ? parameter : schema,
                isHeader
                        || place.equals("path")
                        || !schema.path("type").asText().equals("string"));
        ObjectNode holder = isHeader ? arguments.withObjectProperty(Operation.HEADERS) : arguments;
        holder.set(field.name(), samples.forCatalog(value, field.type()));
        checks.add(received -> {
            String sent = switch (place) {
                case "header" -> received.header(name);
                case "path" -> received.uri().getPath();
                case "cookie" -> URLDecoder.decode(received.header("Cookie"), UTF_8);
                default -> fields(String.valueOf(received.uri().getRawQuery()), value.isObject() ? "" : name);
            };
            requireLeaves(value, sent, place + " parameter " + name);
        });
    }

    /** The first field that is not yet given and that has this name, or this name with a number. */
    private @Nullable Field fieldFor(String name, String place) {
        Field headers = operation.parameter(Operation.HEADERS);
        List<Field> fields = operation.parameters();
        if (place.equals("header")) {
            fields = headers == null ? List.of() : ((RecordType) headers.type()).fields();
        }
        List<Field> named = fields.stream()
                .filter(field -> CatalogSpelling.isRenamed(field.name(), name))
                .filter(field -> operation.route().variables().isEmpty()
                        || place.equals("header")
                        || operation.route().variables().contains(field.name()) == place.equals("path"))
                .toList();
        return named.stream()
                .filter(field -> field.name().equals(name))
                .findFirst()
                .or(() -> named.stream().findFirst())
                .orElse(null);
    }

    private void addBody(Map<String, JsonNode> contents) {
        Field body = operation.parameter(Operation.BODY);
        if (contents.isEmpty()) {
            return;
        }
        if (body == null) {
            problems.add("it has no parameter for its body");
            return;
        }
        String type = contents.keySet().stream()
                .min(Comparator.comparing((String each) -> !(each.startsWith("multipart/form")
                                && body.type().label().endsWith("Form")))
                        .thenComparing(each -> !each.matches("application/json.*"))
                        .thenComparing(each -> !each.matches(".*json.*|\\*/\\*"))
                        .thenComparing(each -> !each.contains("urlencoded"))
                        .thenComparing(each -> !each.contains("form")))
                .orElseThrow();
        JsonNode schema = Objects.requireNonNull(contents.get(type));
        boolean isJson = type.matches(".*json.*|\\*/\\*")
                && !new FlatSchema(api, schema).first("format").asText().equals("binary");
        if (isJson) {
            addJsonBody(schema, body);
        } else if (body.type() instanceof ScalarType scalar) {
            arguments.put(Operation.BODY, scalar == ScalarType.BYTES ? base64(FILE) : FILE);
            checks.add(received -> requireLeaves(arguments.textNode(FILE), new String(received.body(), UTF_8), "body"));
        } else {
            addForm(schema, body);
        }
    }

    private void addJsonBody(JsonNode schema, Field body) {
        JsonNode value = take(schema, false);
        arguments.set(Operation.BODY, samples.forCatalog(value, body.type()));
        checks.add(received -> {
            try {
                JsonNode sent = JSON.readTree(received.body());
                if (valid) {
                    problems.addAll(samples.validate(schema, sent));
                    Optional.ofNullable(CatalogSpelling.difference(value, sent, "the body"))
                            .ifPresent(problems::add);
                }
            } catch (IOException notJson) {
                problems.add(notJson.toString());
            }
        });
    }

    private void addForm(JsonNode schema, Field body) {
        JsonNode value = take(schema.isMissingNode() ? JSON.createObjectNode().put("type", "object") : schema, true);
        JsonNode given = samples.forCatalog(value, body.type());
        if (body.type() instanceof RecordType record && given instanceof ObjectNode members) {
            record.fields().stream()
                    .filter(field -> members.has(field.name()) && record.field(field.name() + "_filename") != null)
                    .forEach(field -> members.set(field.name(), asFiles(members.get(field.name()))));
        }
        arguments.set(Operation.BODY, given);
        checks.add(received -> value.properties().forEach(field -> {
            String text = new String(received.body(), UTF_8);
            boolean isMultipart = received.header("Content-Type").startsWith("multipart/");
            String sent = isMultipart ? parts(text, field.getKey()) : fields(text, field.getKey());
            requireLeaves(field.getValue(), sent, "form field " + field.getKey());
        }));
    }

    private static JsonNode asFiles(JsonNode texts) {
        if (texts.isArray()) {
            return JSON.createArrayNode()
                    .addAll(texts.valueStream().map(CallCheck::asFiles).toList());
        }
        return JsonNodeFactory.instance.textNode(base64(texts.asText()));
    }

    private JsonNode take(JsonNode schema, boolean plainText) {
        SampleSource.Sample sample = samples.next(schema, plainText);
        valid &= sample.valid();
        return sample.value();
    }

    private void requireLeaves(JsonNode value, String sent, String what) {
        CatalogSpelling.leaves(value).stream()
                .filter(leaf -> !leaf.isNull())
                .map(leaf -> leaf.isNumber()
                        ? leaf.decimalValue().stripTrailingZeros().toPlainString()
                        : leaf.asText())
                .filter(text -> !sent.contains(text)
                        && !sent.contains(arguments.textNode(text).toString()))
                .forEach(text -> problems.add("the " + what + " lacks <" + text + ">: " + sent));
    }

    /** The decoded fields of a query or a form that belong to this name; all of them for an empty name. */
    private static String fields(String encoded, String name) {
        return Arrays.stream(encoded.split("&", -1))
                .map(field -> URLDecoder.decode(field, UTF_8))
                .filter(field -> name.isEmpty() || field.startsWith(name + "=") || field.startsWith(name + "["))
                .collect(Collectors.joining("&"));
    }

    private static String parts(String multipart, String name) {
        String boundary = multipart.lines().findFirst().orElse("--");
        return Arrays.stream(multipart.split(Pattern.quote(boundary), -1))
                .filter(part -> part.contains("; name=\"" + name + "\""))
                .collect(Collectors.joining());
    }

    private static String base64(String text) {
        return Base64.getEncoder().encodeToString(text.getBytes(UTF_8));
    }
}
