package dev.triptych.soap;

import static org.assertj.core.api.Assertions.assertThat;

import dev.triptych.harness.Answer;
import dev.triptych.harness.Http;
import dev.triptych.harness.Project;
import dev.triptych.harness.Server;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.xpath.XPath;
import javax.xml.xpath.XPathExpressionException;
import javax.xml.xpath.XPathFactory;
import org.apache.cxf.helpers.MapNamespaceContext;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;

/** Stands in for SoapUI's runner: sends the project's own requests, and checks its own assertions. */
class SoapUiProjectIT {
    static final Path PROJECT = Project.ROOT.resolve("integration-tests/soapui/library-soapui-project.xml");

    /** A project's property, or an XPath into the response of an earlier step. */
    private static final Pattern EXPANSION = Pattern.compile("\\$\\{(?:#Project#(\\w+)|([^#]+)#Response#([^}]+))}");

    private static final Pattern DECLARATION = Pattern.compile("declare namespace (\\w+)=\"([^\"]+)\";");

    private final Map<String, Answer> responses = new HashMap<>();

    @TestFactory
    Stream<DynamicTest> everyTestCasePasses() throws Exception {
        return all(root(PROJECT), "testCase")
                .map(testCase -> DynamicTest.dynamicTest(
                        testCase.getAttribute("name"),
                        () -> all(testCase, "testStep").forEach(this::run)));
    }

    @Test
    void everyOperationIsCalled() throws Exception {
        Element portType = first(root(Project.ROOT.resolve("wsdl/library.wsdl")), "portType");
        assertThat(all(root(PROJECT), "testStep").map(step -> text(step, "operation")))
                .hasSameElementsAs(all(portType, "operation")
                        .map(operation -> operation.getAttribute("name"))
                        .toList());
    }

    private void run(Element step) {
        Element request = first(step, "request");
        Http http =
                Server.shared().anonymous().header("SOAPAction", "urn:triptych:library:v1:" + text(step, "operation"));
        for (Element credentials : all(request, "credentials").toList()) {
            http = http.basic(text(credentials, "username"), expanded(text(credentials, "password")));
        }
        Answer answer = http.post(expanded(text(request, "endpoint")), "text/xml", expanded(text(request, "request")));
        responses.put(step.getAttribute("name"), answer);
        assertThat(all(request, "assertion")).isNotEmpty().allSatisfy(assertion -> check(assertion, answer));
    }

    private static void check(Element assertion, Answer answer) {
        String faults = xpath("count(/*/*/*[local-name() = 'Fault'])", answer.xml());
        switch (assertion.getAttribute("type")) {
            case "SOAP Fault Assertion" -> assertThat(faults).as("%s", answer).isEqualTo("0");
            case "Not SOAP Fault Assertion" ->
                assertThat(faults).as("%s", answer).isEqualTo("1");
            case "Valid HTTP Status Codes" -> answer.expect(Integer.parseInt(text(assertion, "codes")));
            case "XPath Match" ->
                assertThat(xpath(text(assertion, "path"), answer.xml()))
                        .as("%s in %s", text(assertion, "path"), answer)
                        .isEqualTo(text(assertion, "content"));
            default -> throw new AssertionError("No stand-in for " + assertion.getAttribute("type"));
        }
    }

    private String expanded(String text) {
        Map<String, String> properties =
                Map.of("endpoint", Server.shared().url() + "/soap/v1/library", "password", Server.ADMIN_PASSWORD);
        return EXPANSION
                .matcher(text)
                .replaceAll(found -> Matcher.quoteReplacement(
                        found.group(1) != null
                                ? properties.get(found.group(1))
                                : xpath(
                                        found.group(3),
                                        responses.get(found.group(2)).xml())));
    }

    /** SoapUI's XPaths declare their prefixes in front. */
    private static String xpath(String path, Document document) {
        MapNamespaceContext prefixes = new MapNamespaceContext();
        DECLARATION.matcher(path).results().forEach(found -> prefixes.addNamespace(found.group(1), found.group(2)));
        XPath xpath = XPathFactory.newDefaultInstance().newXPath();
        xpath.setNamespaceContext(prefixes);
        try {
            return xpath.evaluate(DECLARATION.matcher(path).replaceAll(""), document);
        } catch (XPathExpressionException e) {
            throw new AssertionError(path, e);
        }
    }

    private static Element root(Path file) throws ParserConfigurationException, SAXException, IOException {
        return DocumentBuilderFactory.newDefaultNSInstance()
                .newDocumentBuilder()
                .parse(file.toFile())
                .getDocumentElement();
    }

    private static Stream<Element> all(Element parent, String name) {
        NodeList found = parent.getElementsByTagNameNS("*", name);
        return IntStream.range(0, found.getLength()).mapToObj(i -> (Element) found.item(i));
    }

    private static Element first(Element parent, String name) {
        return all(parent, name).findFirst().orElseThrow();
    }

    private static String text(Element parent, String name) {
        return first(parent, name).getTextContent();
    }
}
