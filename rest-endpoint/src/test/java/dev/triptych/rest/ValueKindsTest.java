package dev.triptych.rest;

import static dev.triptych.rest.RestHarness.echo;
import static dev.triptych.rest.RestHarness.operation;
import static dev.triptych.rest.RestHarness.record;
import static org.assertj.core.api.Assertions.assertThat;

import dev.triptych.api.ErrorCode;
import dev.triptych.catalog.AnyType;
import dev.triptych.catalog.ChoiceBranch;
import dev.triptych.catalog.DeclaredFault;
import dev.triptych.catalog.DeclaredFaultException;
import dev.triptych.catalog.Field;
import dev.triptych.catalog.ListType;
import dev.triptych.catalog.Operation;
import dev.triptych.catalog.RecordType;
import dev.triptych.catalog.RecordValue;
import dev.triptych.catalog.ScalarType;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ValueKindsTest {
    private static final String[] FORM = {"Content-Type", "application/x-www-form-urlencoded"};

    private static RecordType pet() {
        RecordType pet = record("Pet", Field.required("name", ScalarType.STRING));
        pet.makeAbstract();
        record(
                        "Dog",
                        Field.required("tricks", new ListType(ScalarType.STRING)),
                        Field.optional("pin", ScalarType.INT).withFlow(Field.Flow.SECRET))
                .extend(pet);
        record("Cat", Field.optional("tricks", ScalarType.BOOLEAN)).extend(pet);
        return pet;
    }

    private static Field branch(String name, ChoiceBranch... branches) {
        return Field.optional(name, ScalarType.INT).withBranches(List.of(branches));
    }

    @Test
    void aSubtypeReadsTheSameFromJsonFormsAndXml() {
        RestHarness rest = new RestHarness(echo(Field.required("pet", pet())));
        String dog = "{'_type':'Dog','name':'Rex','tricks':['sit']}";

        assertThat(rest.post("/shop/echo", dog.replace('\'', '"')).expect(200)).isEqualTo(dog);
        assertThat(rest.post("/shop/echo", "name=Rex&tricks=sit&_type=Dog", FORM)
                        .expect(200))
                .isEqualTo(dog);
        assertThat(rest.post("/shop/echo", "pet.name=Rex&pet.tricks=sit&pet._type=Dog", FORM)
                        .expect(200))
                .isEqualTo(dog);
        String xml = rest.post("/shop/echo.xml", dog.replace('\'', '"')).text();
        assertThat(xml).endsWith("<dog><_type>Dog</_type><name>Rex</name><tricks><item>sit</item></tricks></dog>");
        assertThat(rest.post("/shop/echo", xml).expect(200)).isEqualTo(dog);
        assertThat(rest.post("/shop/echo", "name=Tom&tricks=true&_type=Cat", FORM)
                        .expect(200))
                .isEqualTo("{'_type':'Cat','name':'Tom','tricks':true}");
    }

    @Test
    void anAbstractTypeNeedsAKnownSubtype() {
        RestHarness rest = new RestHarness(echo(Field.required("pet", pet())));

        assertThat(rest.post("/shop/echo", "{\"name\":\"Rex\"}").expect(400))
                .contains("_type is required, and must be one of Dog, Cat");
        assertThat(rest.post("/shop/echo", "{\"_type\":\"Pet\"}").expect(400))
                .contains("_type must be one of Dog, Cat");
    }

    @ParameterizedTest
    @ValueSource(strings = {"_type=Dog&pin=1", "pet._type=Dog&pet.pin=1"})
    void aSubtypesSecretIsRefusedInAUrl(String query) {
        assertThat(new RestHarness(echo(Field.required("pet", pet())))
                        .post("/shop/echo?" + query, "")
                        .expect(400))
                .contains("must not be sent in a URL");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            card=1                | 200 | 'card':1
            iban=1&sepa=2         | 200 | 'sepa':2
            card=1&iban=2&sepa=3  | 400 | iban cannot be set together with card
            iban=1&sepa=2&swift=3 | 400 | swift cannot be set together with sepa
            iban=1                | 400 | sepa is required, unless one of swift is set
            note=1                | 400 | card is required, unless one of iban, sepa, swift is set
            """, quoteCharacter = '"')
    void aChoiceTakesOneBranch(String form, int status, String says) {
        ChoiceBranch transfer = new ChoiceBranch(0, 1, true);
        RecordType payment = record(
                "Payment",
                branch("note"),
                branch("card", new ChoiceBranch(0, 0, true)),
                branch("iban", transfer),
                branch("sepa", transfer, new ChoiceBranch(1, 0, true)),
                branch("swift", transfer, new ChoiceBranch(1, 1, true)));

        assertThat(new RestHarness(echo(Field.required("payment", payment)))
                        .post("/shop/echo", form, FORM)
                        .expect(status))
                .contains(says);
    }

    @Test
    void anyValueKeepsItsDigitsAndItsNulls() {
        RestHarness rest = new RestHarness(echo(Field.required("value", AnyType.ANY)));
        String value = "{\"a\":[1.10,null,true,\"<x>\",{}],\"b\":123456789012345678901234567890}";

        assertThat(rest.post("/shop/echo", "{\"value\":" + value + "}").text()).isEqualTo("{\"result\":" + value + "}");
        String xml = rest.post("/shop/echo.xml", "{\"value\":" + value + "}").text();
        assertThat(rest.post("/shop/echo", xml.replace("result>", "value>")).text())
                .isEqualTo("{\"result\":" + value + "}");
        assertThat(rest.post("/shop/echo?value=1.50", "").expect(200)).isEqualTo("{'result':1.50}");
        assertThat(rest.post("/shop/echo?value=plain", "").expect(200)).isEqualTo("{'result':'plain'}");
        assertThat(rest.post("/shop/echo.html", "{\"value\":" + value + "}").expect(200))
                .contains("&lt;x&gt;")
                .doesNotContain("<x>");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            DATE_TIME_AS_WRITTEN | 2026-12-31T23:59:00.50+05:45 | 2026-12-31T23:59:00.50+05:45
            DATE_TIME_AS_WRITTEN | 2026-12-31T23:59:00          | 2026-12-31T23:59:00
            DATE_TIME_AS_WRITTEN | 20261231T23:59:00            | 2026-12-31T23:59:00
            DATE_TIME_AS_WRITTEN | 2026-12-31 23:59+0100        | 2026-12-31T23:59:00+01:00
            DATE_AS_WRITTEN      | 2026-12-31-08:00             | 2026-12-31-08:00
            TIME_AS_WRITTEN      | 23:59Z                       | 23:59:00Z
            DATE_AS_WRITTEN      | 2026-02-30                   |
            XML                  | <a xmlns='urn:a'/>text<b/>   | <a xmlns='urn:a'/>text<b/>
            XML                  | <?xml version='1.0'?><a/>    | <a/>
            XML                  | <p:a/>                       |
            XML                  | </content><content>          |
            XML                  | <!DOCTYPE a><a/>             |
            """, quoteCharacter = '"')
    void textKindsAreCheckedAndKept(ScalarType type, String sent, String kept) {
        RestHarness.Result result =
                new RestHarness(echo(Field.required("value", type))).post("/shop/echo", "{\"value\":\"" + sent + "\"}");

        assertThat(result.expect(kept == null ? 400 : 200))
                .contains(kept == null ? "value must be" : "{'result':'" + kept + "'}");
    }

    @Test
    void nullsPassOnlyWhereTheSourceAllowsThem() {
        Operation nothing = operation("GET /nothing", record("Thing"), (scope, arguments) -> null).toBuilder()
                .with(Operation.Trait.NULLABLE_RESULT)
                .build();
        RestHarness rest = new RestHarness(nothing, echo(Field.required("items", new ListType(ScalarType.INT, true))));

        assertThat(rest.get("/shop/nothing").expect(200)).isEqualTo("null");
        assertThat(rest.get("/shop/nothing.xml").expect(200)).contains("<thing", "xsi:nil='true'");
        assertThat(rest.post("/shop/echo", "[1,null]").expect(200)).isEqualTo("{'result':[1,null]}");
        assertThat(new RestHarness(echo(Field.required("items", new ListType(ScalarType.INT))))
                        .post("/shop/echo", "[1,null]")
                        .expect(400))
                .contains("items[1] must not be null");
    }

    @Test
    void aDeclaredFaultStandsBesideTheCode() {
        RecordType detail = record("Shortage", Field.required("left", ScalarType.INT));
        DeclaredFault fault = new DeclaredFault("OutOfStock", "", detail);
        RestHarness rest = new RestHarness(operation("POST /buy", null, (scope, arguments) -> {
            throw new DeclaredFaultException(
                    ErrorCode.REJECTED, "Too few", fault, new RecordValue(detail, new Object[] {2}));
        }));

        assertThat(rest.post("/shop/buy", "").expect(422))
                .endsWith(
                        "'detail':'Too few','code':'rejected','errors':[],'fault':'OutOfStock','fault_detail':{'left':2}}");
    }

    @Test
    void anUpstreamsBodyAndQueryStayApart() {
        Operation rename = operation(
                "POST /rename",
                ScalarType.STRING,
                (scope, arguments) -> arguments[0] + ">" + ((RecordValue) arguments[1]).get("name"),
                Field.optional("name", ScalarType.STRING),
                Field.required("body", record("Change", Field.optional("name", ScalarType.STRING))));
        RestHarness rest = new RestHarness(
                rename.toBuilder().with(Operation.Trait.BODY_PARAMETER).build());

        assertThat(rest.post("/shop/rename?name=old", "{\"name\":\"new\"}").expect(200))
                .isEqualTo("{'result':'old>new'}");
        assertThat(rest.post("/shop/rename", "{\"name\":\"new\"}").expect(200)).isEqualTo("{'result':'null>new'}");
        assertThat(rest.post("/shop/rename", "{\"body\":{\"name\":\"new\"}}").expect(200))
                .isEqualTo("{'result':'null>new'}");
        assertThat(rest.post("/shop/rename", "{}").expect(200)).isEqualTo("{'result':'null>null'}");
    }
}
