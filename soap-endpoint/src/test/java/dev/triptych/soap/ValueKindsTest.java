package dev.triptych.soap;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.triptych.api.ErrorCode;
import dev.triptych.catalog.AccessRule;
import dev.triptych.catalog.AnyType;
import dev.triptych.catalog.Catalog;
import dev.triptych.catalog.ChoiceBranch;
import dev.triptych.catalog.DeclaredFault;
import dev.triptych.catalog.DeclaredFaultException;
import dev.triptych.catalog.Field;
import dev.triptych.catalog.ListType;
import dev.triptych.catalog.Operation;
import dev.triptych.catalog.OperationHandler;
import dev.triptych.catalog.Protocol;
import dev.triptych.catalog.RecordType;
import dev.triptych.catalog.RecordValue;
import dev.triptych.catalog.Route;
import dev.triptych.catalog.ScalarType;
import dev.triptych.catalog.Service;
import dev.triptych.catalog.Type;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import javax.xml.XMLConstants;
import javax.xml.transform.dom.DOMSource;
import javax.xml.validation.SchemaFactory;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Document;

/** Each reply, and each call in it, is also held to the WSDL by the JDK's validator. */
class ValueKindsTest {
    private static final RecordType PET = record("Pet", Field.required("name", ScalarType.STRING));
    private static final RecordType SHORTAGE = record("Shortage", Field.required("left", ScalarType.INT));
    private static final DeclaredFault SOLD_OUT = new DeclaredFault("SoldOut", "", SHORTAGE);
    private static final DeclaredFault CLOSED = new DeclaredFault("Closed", "", ScalarType.STRING);
    private static final Service SERVICE = service();
    private static final SoapEndpoint ENDPOINT =
            new SoapEndpoint(new Catalog(List.of(SERVICE), Map.of()), SoapHarness.PIPELINE, AccessRule.PUBLIC);

    private static RecordType record(String name, Field... fields) {
        RecordType type = RecordType.declare(name, name.toLowerCase(Locale.ROOT), name, "");
        type.define(List.of(fields));
        return type;
    }

    private static Operation operation(String name, Type type, OperationHandler handler) {
        return new Operation(
                name,
                "",
                List.of(Field.required("value", type)),
                type,
                new Route(Route.Verb.POST, "/" + name),
                AccessRule.PUBLIC,
                Set.of(),
                null,
                handler);
    }

    private static Service service() {
        PET.makeAbstract();
        record("Dog", Field.required("tricks", new ListType(ScalarType.STRING))).extend(PET);
        RecordType payment = record(
                "Payment",
                Field.optional("card", ScalarType.INT).withBranches(List.of(new ChoiceBranch(0, 0, true))),
                Field.optional("iban", ScalarType.INT).withBranches(List.of(new ChoiceBranch(0, 1, true))));
        OperationHandler echo = (scope, arguments) -> arguments[0];
        return new Service(
                new Service.Identity("shop", 1, false, false),
                "",
                List.of(
                        operation("pets", new ListType(PET, true), echo),
                        operation("pay", payment, echo),
                        operation("any", AnyType.ANY, echo),
                        operation("moment", ScalarType.DATE_TIME_AS_WRITTEN, echo),
                        operation("nothing", ScalarType.STRING, (scope, arguments) -> null).toBuilder()
                                .with(Operation.Trait.NULLABLE_RESULT)
                                .build(),
                        operation("hidden", ScalarType.STRING, echo).toBuilder()
                                .protocols(Set.of(Protocol.REST))
                                .build(),
                        operation("buy", ScalarType.BOOLEAN, (scope, arguments) -> {
                                    throw (Boolean) arguments[0]
                                            ? new DeclaredFaultException(
                                                    ErrorCode.REJECTED,
                                                    "Too few",
                                                    SOLD_OUT,
                                                    new RecordValue(SHORTAGE, new Object[] {2}))
                                            : new DeclaredFaultException(
                                                    ErrorCode.REJECTED, "Closed", CLOSED, "Sunday");
                                })
                                .toBuilder()
                                .faults(List.of(SOLD_OUT, CLOSED))
                                .build()),
                List.of());
    }

    private static SoapHarness.Result send(String body, Map<String, String> headers) {
        byte[] envelope = SoapHarness.envelope(SoapHarness.SOAP_11, "", body).getBytes(UTF_8);
        return new SoapHarness.Result(
                ENDPOINT.handle(SoapHarness.request("POST", "/shop", "", envelope, headers, true)));
    }

    private static SoapHarness.Result call(String operation, String arguments) throws Exception {
        String body = SoapHarness.element(operation, arguments);
        SoapHarness.Result result = send(body, Map.of());
        validate(SoapHarness.envelope(SoapHarness.SOAP_11, "", body));
        validate(result.text());
        return result;
    }

    private static void validate(String envelope) throws Exception {
        Document wsdl = SoapHarness.parse(new String(WsdlGenerator.of(SERVICE, "http://localhost"), UTF_8), true);
        SchemaFactory.newDefaultInstance()
                .newSchema(new DOMSource(wsdl.getElementsByTagNameNS(XMLConstants.W3C_XML_SCHEMA_NS_URI, "schema")
                        .item(0)))
                .newValidator()
                .validate(new DOMSource(SoapHarness.parse(envelope, true)
                        .getElementsByTagNameNS(SoapHarness.SHOP, "*")
                        .item(0)));
    }

    @Test
    void subtypesAndNullItemsFollowTheWsdl() throws Exception {
        assertThat(call("pets", "<value xsi:type='Dog'><name>Rex</name><tricks>sit</tricks></value>")
                        .text())
                .contains("<result xsi:type=\"Dog\"><name>Rex</name><tricks>sit</tricks></result>");
        // A validator would want a subtype named even here, but Mono then drops the item, and JAXB names none either.
        assertThat(send(SoapHarness.element("pets", "<value xsi:nil='true'/>"), Map.of())
                        .text())
                .contains("<result xsi:nil=\"true\"/>");
        assertThat(send(SoapHarness.element("pets", "<value><name>Rex</name></value>"), Map.of())
                        .invalid())
                .isEqualTo("value[0]._type is required, and must be one of Dog");
    }

    @Test
    void anEncodedCallNamesItsSubtypeEitherWay() {
        String encoded =
                "<pets s:encodingStyle='http://schemas.xmlsoap.org/soap/encoding/'><value xmlns:e='http://schemas.xmlsoap.org/soap/encoding/' xsi:type='e:ArrayOfSOAPStruct' e:arrayType='e:Struct[2]'>"
                        + "<item xsi:type='e:Dog'><name>a</name><tricks/></item><item xsi:type='e:Struct'><_type>Dog</_type><name>b</name><tricks/></item></value></pets>";

        assertThat(send(encoded, Map.of())
                        .at("concat(//item[1]/_type, //item[1]/name, //item[2]/_type, //item[2]/name)"))
                .isEqualTo("DogaDogb");
    }

    @Test
    void aChoiceIsOptionalElements() throws Exception {
        assertThat(call("pay", "<value><iban>7</iban></value>").text()).contains("<result><iban>7</iban></result>");
        assertThat(send(SoapHarness.element("pay", "<value><card>1</card><iban>7</iban></value>"), Map.of())
                        .invalid())
                .isEqualTo("iban cannot be set together with card");
    }

    @Test
    void anyIsJsonTextAndADateKeepsItsOffset() throws Exception {
        assertThat(call("any", "<value>{\"a\": [1.10, null]}</value>").result()).isEqualTo("{\"a\":[1.10,null]}");
        assertThat(send(SoapHarness.element("any", "<value>plain</value>"), Map.of())
                        .invalid())
                .contains("value cannot be read. The JSON is not valid");
        assertThat(call("moment", "<value>2026-12-31T23:59:00-03:30</value>").result())
                .isEqualTo("2026-12-31T23:59:00-03:30");
        assertThat(call("nothing", "<value/>").text()).contains("<result xsi:nil=\"true\"/>");
    }

    @Test
    void aDeclaredFaultHasItsOwnElementFirst() throws Exception {
        SoapHarness.Result soldOut = call("buy", "<value>true</value>");

        assertThat(soldOut.fault(500, "rejected")).isEqualTo("Too few");
        assertThat(soldOut.at("concat(//faultcode, ' ', name(//detail/*[1]), ' ', //SoldOut/left)"))
                .isEqualTo("soap:Client SoldOut 2");
        assertThat(call("buy", "<value>false</value>").at("//Closed/detail")).isEqualTo("Sunday");
    }

    @Test
    void anOperationThatIsOffSoapIsUnknown() {
        assertThat(send(SoapHarness.element("hidden", "<value/>"), Map.of()).fault(500, "not_found"))
                .contains("has no operation 'hidden'");
        assertThat(new String(WsdlGenerator.of(SERVICE, "http://localhost"), UTF_8))
                .doesNotContain("hidden");
    }

    @Test
    void aWriteRefusesAConditionThatItCannotTest() {
        assertThat(send(SoapHarness.element("any", "<value>1</value>"), Map.of("If-Match", "\"stale\""))
                        .fault(412, "precondition_failed"))
                .contains("cannot obey If-Match");
    }
}
