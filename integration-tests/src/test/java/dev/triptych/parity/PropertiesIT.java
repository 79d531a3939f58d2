package dev.triptych.parity;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.triptych.harness.Client;
import dev.triptych.harness.Json;
import dev.triptych.harness.Server;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class PropertiesIT {
    private static final JsonNodeFactory NODES = Json.MAPPER.getNodeFactory();

    @Property(seed = "20261220", tries = 150)
    void anyValueSurvivesEachProtocol(@ForAll("samples") ObjectNode sample) {
        for (Client client : Client.all(Server.shared().anonymous())) {
            JsonNode echoed = client.call("types.echo", NODES.objectNode().set("sample", sample))
                    .value();

            assertThat(((ObjectNode) echoed).removeNulls()).as("%s", client).hasToString(sample.toString());
        }
    }

    @Provide
    Arbitrary<ObjectNode> samples() {
        Arbitrary<String> strings = Arbitraries.oneOf(
                        Arbitraries.of(
                                "\r", "\n", "\t", " ", "<", "&", "]]>", "\"", "\\", "%", "+", "\u0085", "\u2028"),
                        Arbitraries.integers().between(0x20, 0xD7FF).map(Character::toString),
                        Arbitraries.integers().between(0x10000, 0x10FFFF).map(Character::toString))
                .list()
                .ofMaxSize(12)
                .map(parts -> String.join("", parts));
        Arbitrary<JsonNode> text = strings.map(NODES::textNode);
        Arbitrary<JsonNode> ints = Arbitraries.integers().map(NODES::numberNode);
        Arbitrary<JsonNode> longs = Arbitraries.longs().map(NODES::numberNode);
        Arbitrary<JsonNode> points = Combinators.combine(ints, ints)
                .as((x, y) -> NODES.objectNode().<ObjectNode>set("x", x).set("y", y));
        Map<String, Arbitrary<JsonNode>> fields = new LinkedHashMap<>();
        fields.put("text", text);
        fields.put("flag", Arbitraries.of(true, false).map(NODES::booleanNode));
        fields.put("small", ints);
        fields.put("large", longs);
        fields.put(
                "ratio",
                Arbitraries.longs()
                        .map(Double::longBitsToDouble)
                        .filter(value -> Double.isFinite(value) && value != 0)
                        .map(value -> Json.parse(value.toString())));
        fields.put(
                "amount",
                Combinators.combine(
                                Arbitraries.bigIntegers(),
                                Arbitraries.integers().between(0, 30))
                        .as((digits, scale) -> Json.parse(new BigDecimal(digits, scale).toPlainString())));
        fields.put(
                "day",
                spelt(-719_162, 2_932_896, day -> LocalDate.ofEpochDay(day).toString()));
        fields.put(
                "clock",
                spelt(
                        0,
                        86_399_999_999_999L,
                        nanos -> DateTimeFormatter.ISO_LOCAL_TIME.format(LocalTime.ofNanoOfDay(nanos))));
        fields.put(
                "moment",
                spelt(
                        -62_135_596_800L,
                        253_402_300_799L,
                        second -> Instant.ofEpochSecond(second).toString()));
        fields.put("key", spelt(Long.MIN_VALUE, Long.MAX_VALUE, bits -> new UUID(bits, ~bits).toString()));
        fields.put(
                "blob",
                Arbitraries.bytes()
                        .array(byte[].class)
                        .ofMaxSize(80)
                        .map(bytes -> NODES.textNode(Base64.getEncoder().encodeToString(bytes))));
        fields.put("colour", Arbitraries.of("RED", "GREEN", "BLUE").map(NODES::textNode));
        fields.put("words", listOf(text));
        fields.put("points", listOf(points));
        fields.put("grid", listOf(listOf(ints)));
        fields.put("counts", mapOf(strings, longs));
        fields.put("places", mapOf(strings, points));
        fields.put("origin", points);
        fields.put(
                "tree",
                Arbitraries.recursive(
                        () -> tree(text, Arbitraries.just(NODES.arrayNode())),
                        below -> tree(text, listOf(below)),
                        0,
                        2));
        List<String> names = List.copyOf(fields.keySet());
        return Combinators.combine(fields.values().stream()
                        .map(field -> field.optional(0.7))
                        .toList())
                .as(values -> {
                    ObjectNode sample = NODES.objectNode();
                    IntStream.range(0, names.size())
                            .forEach(i -> values.get(i).ifPresent(value -> sample.set(names.get(i), value)));
                    return sample;
                });
    }

    private static Arbitrary<JsonNode> spelt(long least, long most, Function<Long, String> spelling) {
        return Arbitraries.longs().between(least, most).map(number -> NODES.textNode(spelling.apply(number)));
    }

    private static Arbitrary<JsonNode> listOf(Arbitrary<JsonNode> items) {
        return items.list().ofMaxSize(3).map(list -> NODES.arrayNode().addAll(list));
    }

    private static Arbitrary<JsonNode> mapOf(Arbitrary<String> keys, Arbitrary<JsonNode> values) {
        return Arbitraries.maps(keys, values)
                .ofMaxSize(3)
                .map(map -> NODES.objectNode().setAll(map));
    }

    private static Arbitrary<JsonNode> tree(Arbitrary<JsonNode> labels, Arbitrary<JsonNode> children) {
        return Combinators.combine(labels, children)
                .as((label, below) ->
                        NODES.objectNode().<ObjectNode>set("label", label).set("children", below));
    }
}
