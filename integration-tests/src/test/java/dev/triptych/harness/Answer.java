package dev.triptych.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.xpath.XPathExpressionException;
import javax.xml.xpath.XPathFactory;
import org.w3c.dom.Document;
import org.xml.sax.SAXException;

/** An HTTP response. */
public record Answer(HttpResponse<byte[]> response) {

    public int status() {
        return response.statusCode();
    }

    /** This answer, given that it must have the status. */
    public Answer expect(int status) {
        assertThat(status()).as("status of %s", this).isEqualTo(status);
        return this;
    }

    /** Repeats are joined by commas; null if there is none. */
    public String header(String name) {
        List<String> values = response.headers().allValues(name);
        return values.isEmpty() ? null : String.join(", ", values);
    }

    public String text() {
        return new String(response.body(), UTF_8);
    }

    public JsonNode json() {
        return Json.parse(text());
    }

    /** The text of the JSON value at a pointer such as {@code /errors/0/field}; null if there is none. */
    public String at(String pointer) {
        JsonNode node = json().at(pointer);
        return node.isMissingNode() || node.isNull() ? null : node.isContainerNode() ? node.toString() : node.asText();
    }

    /** The body as a document with namespaces. */
    public Document xml() {
        return document(true);
    }

    /** Evaluates an XPath in which elements go by their bare names, such as {@code //result/name}. */
    public String xpath(String expression) {
        try {
            return XPathFactory.newDefaultInstance().newXPath().evaluate(expression, document(false));
        } catch (XPathExpressionException e) {
            throw new AssertionError(expression, e);
        }
    }

    private Document document(boolean withNamespaces) {
        try {
            DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultInstance();
            factory.setNamespaceAware(withNamespaces);
            return factory.newDocumentBuilder().parse(new ByteArrayInputStream(response.body()));
        } catch (IOException | ParserConfigurationException | SAXException e) {
            throw new AssertionError("Not XML: " + this, e);
        }
    }

    @Override
    public String toString() {
        String text = text();
        return response.request().method() + " " + response.uri() + " -> " + status() + " "
                + text.substring(0, Math.min(text.length(), 2000));
    }
}
