package dev.triptych.contracts;

import com.fasterxml.jackson.databind.JsonNode;
import dev.triptych.api.Caller;
import dev.triptych.catalog.Protocol;
import dev.triptych.catalog.Route;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Compares two descriptions service by service, and operation by operation. */
final class CatalogDiff {
    private static final Protocol[] RPC = {Protocol.JSON_RPC, Protocol.XML_RPC, Protocol.ACTION};

    private final Set<ContractChange> changes = new LinkedHashSet<>();

    private CatalogDiff() {}

    static List<ContractChange> between(JsonNode before, JsonNode now) {
        CatalogDiff diff = new CatalogDiff();
        Map<String, JsonNode> old = index(before.path("services"), CatalogDiff::label);
        Map<String, JsonNode> current = index(now.path("services"), CatalogDiff::label);
        old.forEach((label, service) -> diff.service(service, current.get(label)));
        current.keySet().stream()
                .filter(label -> !old.containsKey(label))
                .forEach(label -> diff.about(label).added("the service is new"));
        before.path("aliases").forEachEntry((alias, name) -> {
            if (!name.equals(now.path("aliases").get(alias))) {
                diff.about(alias).breaking("the alias no longer stands for " + name.asText(), RPC);
            }
        });
        diff.paths(before.path("pathAliases"), now.path("pathAliases"), "the path alias was removed");
        diff.paths(before.path("originalPaths"), now.path("originalPaths"), "the original path is no longer served");
        return diff.changes.stream()
                .sorted(Comparator.comparing(ContractChange::severity))
                .toList();
    }

    static Map<String, JsonNode> index(JsonNode list, Function<JsonNode, String> key) {
        Map<String, JsonNode> index = new LinkedHashMap<>();
        list.forEach(each -> index.put(key.apply(each), each));
        return index;
    }

    static String name(JsonNode named) {
        return named.path("name").asText();
    }

    private static String label(JsonNode service) {
        return name(service) + " v" + service.path("version").asInt();
    }

    private void paths(JsonNode before, JsonNode now, String what) {
        before.valueStream()
                .filter(path -> now.valueStream().noneMatch(path::equals))
                .forEach(path -> about(path.asText()).breaking(what));
    }

    private ChangeCollector about(String subject) {
        return new ChangeCollector(changes, subject, ContractChange.EVERYWHERE);
    }

    private void service(JsonNode before, @Nullable JsonNode now) {
        ChangeCollector collector = about(label(before));
        if (now == null) {
            collector.breaking("the service was removed, with "
                    + String.join(
                            ", ",
                            index(before.path("operations"), CatalogDiff::name).keySet()));
            return;
        }
        if (before.path("oldest").asBoolean() && !now.path("oldest").asBoolean()) {
            collector.breaking("an older version now answers clients that name no version");
        }
        if (before.path("longsAsStrings").asBoolean()
                != now.path("longsAsStrings").asBoolean()) {
            collector.breaking("longs-as-strings was changed", Protocol.REST, Protocol.JSON_RPC, Protocol.ACTION);
        }
        Map<String, JsonNode> old = index(before.path("operations"), CatalogDiff::name);
        Map<String, JsonNode> current = index(now.path("operations"), CatalogDiff::name);
        List<JsonNode> added = current.values().stream()
                .filter(operation -> !old.containsKey(name(operation)))
                .toList();
        TypeDiff.NamedTypes types = new TypeDiff.NamedTypes(before.path("types"), now.path("types"));
        old.forEach((name, operation) -> {
            ChangeCollector own = new ChangeCollector(changes, label(before) + " " + name, protocols(operation));
            JsonNode successor = current.containsKey(name)
                    ? current.get(name)
                    : added.stream()
                            .filter(each -> route(each).equals(route(operation)))
                            .findFirst()
                            .orElse(null);
            if (successor == null) {
                own.breaking("the operation was removed or renamed");
            } else {
                operation(own, operation, successor);
                new TypeDiff(own, types).signature(operation, successor);
            }
        });
        added.forEach(operation -> about(label(before) + " " + name(operation)).added("the operation is new"));
    }

    /** Older descriptions do not list them. */
    private static Set<Protocol> protocols(JsonNode operation) {
        if (!operation.has("protocols")) {
            return operation.hasNonNull("rpcName") ? ContractChange.EVERYWHERE : Set.of(Protocol.REST);
        }
        List<String> listed =
                operation.get("protocols").valueStream().map(JsonNode::asText).toList();
        return Arrays.stream(Protocol.values())
                .filter(protocol -> listed.contains(protocol.label()))
                .collect(Collectors.toSet());
    }

    private static void operation(ChangeCollector collector, JsonNode before, JsonNode now) {
        Protocol[] dropped = protocols(before).stream()
                .filter(protocol -> !protocols(now).contains(protocol))
                .toArray(Protocol[]::new);
        if (dropped.length > 0) {
            collector.breaking("it is no longer served over every protocol that it was", dropped);
        }
        if (now.has("notInChains") && !before.has("notInChains")) {
            collector.breaking("it can no longer be a step of a chain", Protocol.REST);
        }
        String rpcName = before.path("rpcName").asText();
        if (!name(before).equals(name(now))) {
            collector.breaking(
                    "the operation was renamed to " + name(now),
                    Protocol.SOAP,
                    Protocol.JSON_RPC,
                    Protocol.XML_RPC,
                    Protocol.ACTION);
        } else if (!rpcName.contains(".") && !rpcName.equals(now.path("rpcName").asText())) {
            collector.breaking("it must now be called " + now.path("rpcName").asText(), RPC);
        }
        if (!route(before).equals(route(now))) {
            collector.breaking("the route " + spelt(before) + " became " + spelt(now), Protocol.REST);
        }
        if (before.path("verb").asText().equals("GET")
                && !now.path("verb").asText().equals("GET")) {
            collector.breaking("it now counts as a write, which needs POST", Protocol.ACTION);
        }
        if (before.path("creates").asBoolean() != now.path("creates").asBoolean()) {
            collector.breaking(
                    "its status changed to " + (now.path("creates").asBoolean() ? 201 : 200),
                    Protocol.REST,
                    Protocol.ACTION);
        }
        if (isTighter(before.path("access"), now.path("access"))) {
            collector.tighterAccess(
                    "access was tightened from " + before.at("/access/label").asText() + " to "
                            + now.at("/access/label").asText());
        }
    }

    /** Each set of roles that is now demanded must follow from one that was demanded before. An admin meets them all. */
    private static boolean isTighter(JsonNode before, JsonNode now) {
        List<Set<String>> old =
                before.path("roles").valueStream().map(CatalogDiff::withAdmin).toList();
        boolean wasForAdmins = old.contains(Set.of(Caller.ADMIN));
        return (now.path("signedIn").asBoolean() && !before.path("signedIn").asBoolean())
                || (now.hasNonNull("self") && !before.hasNonNull("self") && !wasForAdmins)
                || now.path("roles")
                        .valueStream()
                        .map(CatalogDiff::withAdmin)
                        .anyMatch(choice -> old.stream().noneMatch(choice::containsAll));
    }

    private static Set<String> withAdmin(JsonNode roles) {
        return Stream.concat(roles.valueStream().map(JsonNode::asText), Stream.of(Caller.ADMIN))
                .collect(Collectors.toSet());
    }

    private static String spelt(JsonNode operation) {
        return operation.path("verb").asText() + " /rest"
                + operation.path("path").asText();
    }

    /** A variable's name does not show in a request; which parameter it fills does. */
    private static String route(JsonNode operation) {
        List<String> parameters = operation
                .path("parameters")
                .valueStream()
                .map(CatalogDiff::name)
                .toList();
        return Route.VARIABLE
                .matcher(spelt(operation))
                .replaceAll(variable -> "{" + parameters.indexOf(variable.group(1)) + "}");
    }
}
