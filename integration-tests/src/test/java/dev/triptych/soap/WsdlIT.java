package dev.triptych.soap;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.triptych.harness.Answer;
import dev.triptych.harness.Http;
import dev.triptych.harness.Project;
import dev.triptych.harness.Server;
import dev.triptych.harness.Snippets;
import java.io.IOException;
import java.util.stream.IntStream;
import javax.xml.XMLConstants;
import javax.xml.transform.Source;
import javax.xml.transform.dom.DOMSource;
import javax.xml.validation.SchemaFactory;
import javax.xml.validation.Validator;
import org.apache.cxf.tools.common.ToolConstants;
import org.apache.cxf.tools.common.ToolContext;
import org.apache.cxf.tools.validator.internal.WSDL11Validator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Node;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;

class WsdlIT {
    private final Http http = Server.shared().admin();

    @Test
    void theCommittedWsdlIsThePublishedOne() {
        String published = http.get("/soap?wsdl").expect(200).text().replace(http.baseUrl(), Snippets.DOCUMENTED_URL);
        assertThat(Project.read(Project.ROOT.resolve("wsdl/library.wsdl")))
                .withFailMessage("wsdl/library.wsdl is out of date; run wsdl/refresh")
                .isEqualTo(published);
    }

    @ParameterizedTest
    @ValueSource(strings = {"library", "types"})
    void passesTheChecksOfTheBasicProfile(String service) {
        assertThat(isValid(http.get("/soap/" + service + "?wsdl").expect(200).text()))
                .isTrue();
    }

    @Test
    void thoseChecksCanFail() {
        String mixed = http.get("/soap?wsdl")
                .text()
                .replaceFirst("(soapAction=\"[^\"]*\") style=\"document\"", "$1 style=\"rpc\"");
        assertThatThrownBy(() -> isValid(mixed)).hasMessageContaining("style");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            library | heartbeat     |
            library | listUsers     |
            library | listUsers     | <search>name:nobody-at-all</search>
            library | listRoles     |
            library | createUser    | <user><name>Trillian</name><password>forty-two mice</password></user>
            library | deleteUser    | <id>987654321</id>
            library | createUser    | <user><age>201</age></user>
            types   | doNothing     |
            types   | crash         |
            types   | echoDouble    | <value>1e300</value>
            types   | echoDecimal   | <value>1e-30</value>
            types   | echoPoints    | <values><x>1</x><y>2</y></values><values><x>3</x><y>4</y></values>
            types   | echo          | <sample/>
            types   | echo          | <sample><words/><counts/><tree><label/><children/></tree></sample>
            types   | echo          | <sample><text>a</text><flag>1</flag><small>1</small><large>2</large><ratio>.5</ratio><amount>1.50</amount></sample>
            types   | echo          | <sample><day>0001-01-01</day><clock>12:00</clock><moment>2026-12-20T12:00+01:00</moment><blob>AP8</blob><colour>RED</colour></sample>
            types   | echo          | <sample><grid><item><item>1</item></item></grid><places><home><x>1</x><y>2</y></home></places></sample>
            """)
    void aRealReplyFollowsTheSchema(String service, String operation, String arguments)
            throws SAXException, IOException {
        Answer answer = http.post(
                "/soap/" + service, "text/xml", """
                <Envelope xmlns="http://schemas.xmlsoap.org/soap/envelope/"><Body>
                  <%1$s xmlns="urn:triptych:%2$s:v1">%3$s</%1$s>
                </Body></Envelope>""".formatted(operation, service, requireNonNullElse(arguments, "")));
        boolean fails = operation.equals("crash") || String.valueOf(arguments).contains("201");
        Node content = answer.expect(fails ? 500 : 200)
                .xml()
                .getElementsByTagNameNS("*", fails ? "error" : operation + "Response")
                .item(0);
        assertThat(content).as("%s", answer).isNotNull();
        validator(service).validate(new DOMSource(content));
    }

    @Test
    void theReferencePagesCallWorks() {
        String curl = Snippets.of("docs/soap.md").block("SOAP", "sh");
        String envelope = curl.substring(curl.indexOf("<Envelope"), curl.lastIndexOf('\''));
        assertThat(http.post("/soap", "text/xml", envelope).expect(200).xpath("//addTwoNumbersResponse/result"))
                .isEqualTo("5");
    }

    private Validator validator(String service) throws SAXException {
        NodeList schemas = http.get("/soap/" + service + "?wsdl")
                .xml()
                .getElementsByTagNameNS(XMLConstants.W3C_XML_SCHEMA_NS_URI, "schema");
        Source[] sources = IntStream.range(0, schemas.getLength())
                .mapToObj(i -> new DOMSource(schemas.item(i)))
                .toArray(Source[]::new);
        return SchemaFactory.newDefaultInstance().newSchema(sources).newValidator();
    }

    private static boolean isValid(String wsdl) {
        ToolContext context = new ToolContext();
        context.put(
                ToolConstants.CFG_WSDLURL,
                Project.write(Project.scratch("wsdl").resolve("service.wsdl"), wsdl)
                        .toString());
        context.put(ToolConstants.CFG_VALIDATE_WSDL, "all");
        return new WSDL11Validator(null, context).isValid();
    }
}
