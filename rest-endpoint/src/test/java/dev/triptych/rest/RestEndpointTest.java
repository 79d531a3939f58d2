package dev.triptych.rest;

import static dev.triptych.rest.RestHarness.operation;
import static org.assertj.core.api.Assertions.assertThat;

import dev.triptych.catalog.Field;
import dev.triptych.catalog.Operation;
import dev.triptych.catalog.Protocol;
import dev.triptych.catalog.RecordType;
import dev.triptych.catalog.RecordValue;
import dev.triptych.catalog.ScalarType;
import dev.triptych.http.Reply;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RestEndpointTest {
    private static final RecordType PAGE = RecordType.pageOf(ScalarType.STRING);

    private final List<String> notes = new ArrayList<>();
    private final Operation list = operation(
            "GET /notes",
            PAGE,
            (scope, arguments) -> new RecordValue(PAGE, new Object[] {List.copyOf(notes), (long) notes.size(), 10, 1}));
    private final Operation add = operation("POST /notes", ScalarType.BOOLEAN, (scope, arguments) -> notes.add("a"));

    @Test
    void theMostSpecificRouteWinsAndOthersSayWhatIsAllowed() {
        RestHarness rest = new RestHarness(
                operation(
                        "GET /notes/{id}",
                        ScalarType.STRING,
                        (scope, arguments) -> arguments[0],
                        Field.required("id", ScalarType.STRING)),
                operation("GET /notes/new", ScalarType.STRING, (scope, arguments) -> "literal"));

        assertThat(rest.get("/shop/notes/a%2Fb").expect(200)).isEqualTo("{'result':'a/b'}");
        assertThat(rest.get("/shop/notes/new").expect(200)).isEqualTo("{'result':'literal'}");
        assertThat(rest.post("/shop/notes/1", "").header("Allow")).isEqualTo("GET, HEAD, OPTIONS");
        assertThat(rest.get("/shop/other").expect(404)).contains("There is nothing at");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/shop/notes", "/shop/notes.xml", "/shop/notes?format=html"})
    void aPagesTagMatchesUntilThePageChanges(String address) {
        RestHarness rest = new RestHarness(list, add);
        String tag = rest.get(address).header("ETag");

        rest.post("/shop/notes", "", "If-Match", tag).expect(200);
        rest.post("/shop/notes", "", "If-Match", tag).expect(412);

        assertThat(notes).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"If-Match", "If-None-Match"})
    void aChainThatWritesRefusesACondition(String header) {
        String chain = "{\"__query\":[{\"method\":\"POST\",\"path\":\"/shop/notes\"}]}";

        assertThat(new RestHarness(add).post("", chain, header, "\"stale\"").expect(412))
                .contains("A chain cannot obey " + header);
        assertThat(notes).isEmpty();
    }

    @Test
    void anOperationThatIsOffRestHasNoRouteAndNoChainStep() {
        RestHarness rest = new RestHarness(
                add.toBuilder().protocols(Set.of(Protocol.SOAP)).build(),
                list.toBuilder().with(Operation.Trait.NOT_IN_CHAINS).build());

        rest.post("/shop/notes", "").expect(405);
        assertThat(rest.post("", "{\"__query\":[\"/shop/notes\"]}").expect(400))
                .contains("cannot be a step of a chain");
    }

    @Test
    void aFilterSeesEachCallOnceAndItsFailureAsAReply() {
        List<Integer> seen = new ArrayList<>();
        RestHarness rest = new RestHarness(
                service -> (request, next) -> {
                    Reply reply = request.header("X-Key") == null ? Reply.empty(403) : next.apply(request);
                    seen.add(reply.status());
                    return reply;
                },
                add);

        rest.post("/shop/notes", "");
        rest.post("/shop/notes", "", "X-Key", "1");
        rest.post("/shop/notes?format=pdf", "", "X-Key", "1");

        assertThat(seen).containsExactly(403, 200, 406);
        assertThat(notes).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            {"a": NaN}          | JSON has no NaN or Infinity
            {"a": -Infinity}    | JSON has no NaN or Infinity
            {"a": 1 /* one */}  | JSON has no comments
            {/* x */ "a": 1}    | JSON has no comments
            {'a': 1}            | not single ones
            {“a”: 1}            | not curly ones
            {"a": 1,}           | a comma must not stand before a closing brace
            {"a": [1,]}         | a comma must not stand before a closing bracket
            {"a": 007}          | must not begin with 0
            {"a": +1}           | a number is written wrongly
            {"a" 1}             | expected a colon
            {"a": hunter2}      | text must stand in double quotes
            """)
    void jsonThatPeopleTypeIsRefusedWithItsCause(String body, String cause) {
        assertThat(new RestHarness(add).post("/shop/notes", body).expect(400))
                .contains(cause)
                .doesNotContain("hunter2");
    }
}
