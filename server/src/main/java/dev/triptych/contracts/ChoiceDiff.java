package dev.triptych.contracts;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Finds the calls that a change to a record's choices would now refuse. */
record ChoiceDiff(ChangeCollector collector) {
    void compare(String prefix, Collection<JsonNode> before, Collection<JsonNode> now) {
        Map<String, JsonNode> old = new HashMap<>();
        before.forEach(field -> old.put(CatalogDiff.name(field), field));
        List<JsonNode> chosen =
                now.stream().filter(field -> field.has("branches")).toList();
        for (JsonNode field : chosen) {
            JsonNode earlier = old.get(CatalogDiff.name(field));
            for (JsonNode other : chosen.subList(0, chosen.indexOf(field))) {
                JsonNode otherEarlier = old.get(CatalogDiff.name(other));
                if (earlier != null
                        && otherEarlier != null
                        && exclude(field, other)
                        && !exclude(earlier, otherEarlier)) {
                    collector.breaking(prefix + CatalogDiff.name(field) + " can no longer be set together with "
                            + CatalogDiff.name(other));
                }
            }
        }
        if (requiredChoices(now) > requiredChoices(before)) {
            collector.breaking("a choice among "
                    + chosen.stream()
                            .map(field -> prefix + CatalogDiff.name(field))
                            .collect(joining(", ")) + " is newly required");
        }
    }

    private static boolean exclude(JsonNode one, JsonNode other) {
        return one.path("branches")
                .valueStream()
                .anyMatch(own -> other.path("branches")
                        .valueStream()
                        .anyMatch(theirs -> own.get("choice").equals(theirs.get("choice"))
                                && !own.get("branch").equals(theirs.get("branch"))));
    }

    private static long requiredChoices(Collection<JsonNode> fields) {
        return fields.stream()
                .flatMap(field -> field.path("branches").valueStream())
                .filter(branch -> branch.path("required").asBoolean())
                .map(branch -> branch.get("choice"))
                .distinct()
                .count();
    }
}
