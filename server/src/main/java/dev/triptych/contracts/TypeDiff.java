package dev.triptych.contracts;

import com.fasterxml.jackson.databind.JsonNode;
import dev.triptych.catalog.Operation;
import dev.triptych.catalog.Protocol;
import dev.triptych.jsonschema.JsonSchemaGenerator;
import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Compares what one operation takes and returns. A call's types may only get looser, and a result's only stricter. */
final class TypeDiff {
    private static final Protocol[] BY_POSITION = {Protocol.SOAP, Protocol.JSON_RPC, Protocol.XML_RPC};
    private static final Protocol[] WITH_XML_NAMES = {Protocol.REST, Protocol.SOAP, Protocol.ACTION};

    private final ChangeCollector collector;
    private final JsonNode oldTypes;
    private final JsonNode newTypes;
    private final Set<List<Object>> compared = new HashSet<>();

    private final boolean namedTypesDiffer;

    /** Named types are compared one after another, since references can lead on through thousands of them. */
    private final Deque<Runnable> pending = new ArrayDeque<>();

    /** One service's records and enums, by name, before and now. */
    record NamedTypes(JsonNode before, JsonNode now, boolean differ) {
        NamedTypes(JsonNode before, JsonNode now) {
            this(before, now, !before.equals(now));
        }
    }

    TypeDiff(ChangeCollector collector, NamedTypes types) {
        this.collector = collector;
        this.oldTypes = types.before();
        this.newTypes = types.now();
        this.namedTypesDiffer = types.differ();
    }

    void signature(JsonNode before, JsonNode now) {
        List<JsonNode> old = before.path("parameters").valueStream().toList();
        List<JsonNode> current = now.path("parameters").valueStream().toList();
        List<String> names = current.stream().map(CatalogDiff::name).toList();
        Set<String> fresh = new LinkedHashSet<>(names);
        old.forEach(parameter -> fresh.remove(CatalogDiff.name(parameter)));
        for (int i = 0; i < old.size(); i++) {
            String name = CatalogDiff.name(old.get(i));
            int position = names.indexOf(name);
            if (position < 0 && i < names.size() && fresh.remove(names.get(i))) {
                position = i;
                renamed(name, names.get(i), before);
            }
            if (position < 0) {
                collector.breaking("the parameter " + name + " was removed");
                continue;
            }
            if (position != i) {
                collector.breaking(
                        "the parameter " + name + " moved from position " + (i + 1) + " to " + (position + 1),
                        BY_POSITION);
            }
            field(name, old.get(i), current.get(position), true, false);
        }
        fresh.forEach(name -> added(name, current.get(names.indexOf(name)), true));
        new ChoiceDiff(collector).compare("", old, current);
        if (!now.has("bodyParameter") && records(old, oldTypes) == 1 && records(current, newTypes) > 1) {
            collector.breaking(
                    "it takes a second record, so the first one's fields can no longer be given flat",
                    Protocol.REST,
                    Protocol.ACTION);
        }
        type("result", before.path("result"), now.path("result"), false);
        if (now.has("nullableResult") && !before.has("nullableResult")) {
            collector.breaking("the result can now be null");
        }
        faults(before.path("faults"), now.path("faults"));
        while (!pending.isEmpty()) {
            pending.remove().run();
        }
    }

    private void faults(JsonNode before, JsonNode now) {
        Map<String, JsonNode> old = CatalogDiff.index(before, CatalogDiff::name);
        Map<String, JsonNode> current = CatalogDiff.index(now, CatalogDiff::name);
        old.forEach((name, fault) -> {
            JsonNode successor = current.remove(name);
            if (successor == null) {
                collector.warning("the fault " + name + " is no longer declared");
            } else {
                type("the fault " + name, fault.path("detail"), successor.path("detail"), false);
            }
        });
        current.keySet().forEach(name -> collector.warning("it can fail with the new fault " + name));
    }

    private void renamed(String name, String newName, JsonNode operation) {
        String what = "the parameter " + name + " was renamed to " + newName;
        collector.breaking(
                what,
                operation.path("path").asText().contains("{" + name + "}")
                        ? new Protocol[] {Protocol.SOAP, Protocol.JSON_RPC, Protocol.ACTION}
                        : new Protocol[] {Protocol.REST, Protocol.SOAP, Protocol.JSON_RPC, Protocol.ACTION});
    }

    private static long records(List<JsonNode> parameters, JsonNode types) {
        return parameters.stream()
                .filter(parameter -> !CatalogDiff.name(parameter).equals(Operation.HEADERS))
                .filter(parameter ->
                        types.path(parameter.at("/type/ref").asText()).has("fields"))
                .count();
    }

    private void type(String path, JsonNode before, JsonNode now, boolean inCall) {
        JsonNode old = oldTypes.path(before.path("ref").asText());
        JsonNode current = newTypes.path(now.path("ref").asText());
        if (before.has("nullable") != now.has("nullable") && before.has("nullable") == inCall) {
            collector.breaking(path + "[]" + (inCall ? " can no longer be null" : " can now be null"));
        }
        if (before.has("list") && now.has("list")) {
            type(path + "[]", before.get("list"), now.get("list"), inCall);
        } else if (before.has("map") && now.has("map")) {
            type(path + "[]", before.get("map"), now.get("map"), inCall);
        } else if (old.has("kind") && old.get("kind").equals(current.get("kind"))) {
            if ((namedTypesDiffer || !before.equals(now)) && compared.add(List.of(before, now, inCall))) {
                pending.add(() -> named(path, before, now, inCall));
            }
        } else if (!before.equals(now) || old.has("kind")) {
            collector.breaking(path + " was retyped from " + label(before) + " to " + label(now));
        }
    }

    private void named(String path, JsonNode before, JsonNode now, boolean inCall) {
        JsonNode old = oldTypes.path(before.path("ref").asText());
        JsonNode current = newTypes.path(now.path("ref").asText());
        if (!before.equals(now)) {
            collector.breaking(
                    "the type of " + path + " was renamed from " + label(before) + " to " + label(now), WITH_XML_NAMES);
        } else if (!inCall
                && !(old.path("singular").equals(current.path("singular"))
                        && old.path("plural").equals(current.path("plural")))) {
            collector.breaking("the XML element of " + path + " was renamed", WITH_XML_NAMES);
        }
        List<String> oldValues =
                old.path("values").valueStream().map(JsonNode::asText).toList();
        List<String> newValues =
                current.path("values").valueStream().map(JsonNode::asText).toList();
        oldValues.stream()
                .filter(value -> !newValues.contains(value))
                .forEach(value -> collector.breaking("the value " + value + " of " + path + " was removed"));
        for (String value :
                newValues.stream().filter(each -> !oldValues.contains(each)).toList()) {
            if (inCall) {
                collector.added(path + " takes the new value " + value);
            } else {
                collector.warning(
                        path + " can have the new value " + value + ", which a generated SOAP client cannot read",
                        Protocol.SOAP);
            }
        }
        fields(
                path,
                visible(old, inCall),
                visible(current, inCall),
                inCall,
                old.path("kind").asText().equals("patch"));
        if (inCall) {
            new ChoiceDiff(collector)
                    .compare(
                            path + ".",
                            visible(old, true).values(),
                            visible(current, true).values());
        }
        if (inCall && current.has("abstract") && !old.has("abstract")) {
            collector.breaking(path + " must now name its subtype in _type");
        }
        subtypes(path, subtypesOf(before, oldTypes), subtypesOf(now, newTypes), inCall);
    }

    private void subtypes(String path, List<String> old, List<String> current, boolean inCall) {
        for (String name : old) {
            if (current.contains(name)) {
                JsonNode reference = JsonSchemaGenerator.object().put("ref", name);
                type(path + "(" + name + ")", reference, reference, inCall);
            } else {
                collector.breaking("the subtype " + name + " of " + path + " was removed or renamed");
            }
        }
        for (String name : current.stream().filter(each -> !old.contains(each)).toList()) {
            if (inCall) {
                collector.added(path + " takes the new subtype " + name);
            } else {
                collector.warning(
                        path + " can be of the new subtype " + name + ", which a generated SOAP client cannot read",
                        Protocol.SOAP);
            }
        }
    }

    private static List<String> subtypesOf(JsonNode reference, JsonNode types) {
        return types.propertyStream()
                .filter(type -> reference.get("ref").equals(type.getValue().get("base")))
                .map(Map.Entry::getKey)
                .toList();
    }

    private static Map<String, JsonNode> visible(JsonNode record, boolean inCall) {
        Map<String, JsonNode> fields = CatalogDiff.index(record.path("fields"), CatalogDiff::name);
        fields.values().removeIf(field -> field.path("flow").asText().equals(inCall ? "read_only" : "secret"));
        return fields;
    }

    private void fields(
            String path, Map<String, JsonNode> old, Map<String, JsonNode> current, boolean inCall, boolean inPatch) {
        old.forEach((name, field) -> {
            JsonNode successor = current.get(name);
            if (successor == null) {
                collector.breaking(path + "." + name + " was removed or renamed");
            } else {
                field(path + "." + name, field, successor, inCall, inPatch);
            }
        });
        current.forEach((name, field) -> {
            if (!old.containsKey(name)) {
                added(path + "." + name, field, inCall);
            }
        });
        if (!inCall
                && !old.keySet().stream()
                        .filter(current::containsKey)
                        .toList()
                        .equals(current.keySet().stream()
                                .filter(old::containsKey)
                                .toList())) {
            collector.breaking("the fields of " + path + " changed their order", Protocol.SOAP);
        }
    }

    private void added(String path, JsonNode field, boolean inCall) {
        if (!inCall) {
            collector.warning(
                    path + " is new; a generated SOAP client that checks replies against its WSDL may refuse them",
                    Protocol.SOAP);
        } else if (is(field, "required")) {
            collector.breaking(path + " is new, and required");
        } else {
            collector.added(path + " is new, and optional");
        }
    }

    private void field(String path, JsonNode before, JsonNode now, boolean inCall, boolean inPatch) {
        type(path, before.path("type"), now.path("type"), inCall);
        if (before.path("type").has("list") && !inPatch && is(before, "optional") != is(now, "optional")) {
            collector.breaking("the list " + path + " changed its XML shape along with its nullability", Protocol.SOAP);
        }
        if (!inCall) {
            if (is(now, "optional") && !is(before, "optional")) {
                collector.breaking(path + " can now be null");
            }
            return;
        }
        if (is(now, "required") && !is(before, "required")) {
            collector.breaking(path + " is newly required");
        } else if (inPatch && is(before, "optional") && !is(now, "optional")) {
            collector.breaking(path + " can no longer be emptied");
        }
        for (String bound : List.of("minLength", "min", "maxLength", "max")) {
            if (isTighter(bound, before, now)) {
                collector.breaking(path + " has the tighter " + bound + " "
                        + now.get(bound).asText());
            }
        }
        now.path("rules")
                .valueStream()
                .filter(rule -> before.path("rules").valueStream().noneMatch(rule::equals))
                .forEach(rule -> collector.breaking(path + " has the new or changed constraint " + rule.asText()));
        if (now.path("flow").asText().equals("secret")
                && !before.path("flow").asText().equals("secret")) {
            collector.breaking(path + " is no longer accepted in a URL", Protocol.REST, Protocol.ACTION);
        }
        if (before.has("default") && !before.get("default").equals(now.get("default"))) {
            collector.warning("the default of " + path + " is no longer "
                    + before.get("default").asText());
        }
    }

    private static boolean isTighter(String bound, JsonNode before, JsonNode now) {
        if (!now.has(bound) || !before.has(bound)) {
            return now.has(bound);
        }
        int order = new BigDecimal(now.get(bound).asText())
                .compareTo(new BigDecimal(before.get(bound).asText()));
        return bound.startsWith("min") ? order > 0 : order < 0;
    }

    private static boolean is(JsonNode field, String presence) {
        return field.path("presence").asText().equals(presence);
    }

    private static String label(JsonNode type) {
        if (type.has("list") || type.has("map")) {
            return type.has("list") ? "list of " + label(type.get("list")) : "map of " + label(type.get("map"));
        }
        return type.isTextual() ? type.asText() : type.path("ref").asText("nothing");
    }
}
