package dev.triptych.conformance.openapi;

import static dev.triptych.conformance.harness.GatewayUnderTest.JSON;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.schema.CoreSchema;

/** An OpenAPI document as one tree, with the files that it refers to inside it. */
final class ReferenceApi {
    private static final List<String> VERBS =
            List.of("get", "put", "post", "delete", "patch", "head", "options", "trace");
    private static final String FILES = "x-files";

    /** @param parameters dereferenced, with the path's among them */
    record Call(String verb, String path, JsonNode operation, List<JsonNode> parameters) {
        String id() {
            String id = operation.path("operationId").asText("");
            return id.isBlank() ? verb + path : id;
        }
    }

    private final ObjectNode root;
    private final Map<Path, String> files = new HashMap<>();

    ReferenceApi(Path file) {
        root = (ObjectNode) read(file);
        files.put(file.normalize(), "#");
        ObjectNode others = root.objectNode();
        gather(root, file.normalize(), others);
        root.set(FILES, others);
    }

    static JsonNode read(Path file) {
        try {
            String text = new String(Files.readAllBytes(file), UTF_8).replace("\uFEFF", "");
            if (text.stripLeading().startsWith("{")) {
                return JSON.readTree(text);
            }
            LoadSettings settings = LoadSettings.builder()
                    .setCodePointLimit(Integer.MAX_VALUE)
                    .setMaxAliasesForCollections(10_000)
                    .setAllowDuplicateKeys(true)
                    .setSchema(new CoreSchema())
                    .build();
            return JSON.valueToTree(new Load(settings).loadFromString(text.replaceAll("(?m)[ \\t]+$", "")));
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    private void gather(JsonNode node, Path file, ObjectNode others) {
        if (node instanceof ObjectNode object && object.path("$ref").isTextual()) {
            String[] parts = object.get("$ref").asText().split("#", 2);
            Path target =
                    parts[0].isEmpty() ? file : file.resolveSibling(parts[0]).normalize();
            if (!files.containsKey(target) && Files.isRegularFile(target)) {
                String key =
                        files.size() + "/" + target.getFileName().toString().replaceFirst("\\.\\w+$", "");
                files.put(target, "#/" + FILES + "/" + key);
                JsonNode other = read(target);
                others.putObject(key.split("/", 2)[0]).set(key.split("/", 2)[1], other);
                gather(other, target, others);
            }
            object.put("$ref", files.getOrDefault(target, "#/missing") + (parts.length > 1 ? parts[1] : ""));
        }
        node.forEach(child -> gather(child, file, others));
    }

    JsonNode root() {
        return root;
    }

    JsonNode target(String reference) {
        return root.at(URLDecoder.decode(reference.substring(1).replace("+", "%2B"), UTF_8));
    }

    JsonNode follow(JsonNode node) {
        return node.path("$ref").isTextual() ? follow(target(node.get("$ref").asText())) : node;
    }

    List<Call> calls() {
        List<Call> calls = new ArrayList<>();
        for (Map.Entry<String, JsonNode> path : root.path("paths").properties()) {
            JsonNode item = follow(path.getValue());
            for (Map.Entry<String, JsonNode> verb : item.properties()) {
                if (VERBS.contains(verb.getKey())) {
                    Map<String, JsonNode> parameters = new LinkedHashMap<>();
                    Stream.of(item, verb.getValue())
                            .flatMap(holder -> holder.path("parameters").valueStream())
                            .map(this::follow)
                            .forEach(each -> parameters.put(each.path("in") + " " + each.path("name"), each));
                    calls.add(
                            new Call(verb.getKey(), path.getKey(), verb.getValue(), List.copyOf(parameters.values())));
                }
            }
        }
        return calls;
    }

    /** The schemas of a body, a reply or a parameter, by media type. Version 2.0 lists the types under a key. */
    Map<String, JsonNode> contents(JsonNode holder, Call call, String typesKey) {
        Map<String, JsonNode> contents = new LinkedHashMap<>();
        holder.path("content")
                .properties()
                .forEach(type -> contents.put(type.getKey(), type.getValue().path("schema")));
        if (root.has("swagger") && holder.has("schema")) {
            (call.operation().has(typesKey) ? call.operation() : root)
                    .path(typesKey)
                    .forEach(type -> contents.put(type.asText(), holder.get("schema")));
            if (contents.isEmpty()) {
                contents.put("application/json", holder.get("schema"));
            }
        }
        return contents;
    }
}
