package dev.triptych.original.admission;

import com.ctc.wstx.exc.WstxLazyException;
import com.ctc.wstx.stax.WstxInputFactory;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import dev.triptych.call.RequestLimits;
import dev.triptych.codec.ParseLimiter;
import dev.triptych.http.MalformedBodyException;
import dev.triptych.http.MediaType;
import dev.triptych.http.RequestBody;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import javax.xml.namespace.QName;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.codehaus.stax2.XMLInputFactory2;
import org.jspecify.annotations.Nullable;

/**
 * Holds a body to the limits on depth and values before a library builds anything from it, and refuses DTDs. A syntax
 * error is left for the library to report in its own way.
 */
public final class BodyInspector {
    /** As on the generated protocols, where an envelope and its wrappers must not use up the limit. */
    private static final int ELEMENTS_PER_LEVEL = 3;

    private static final JsonFactory JSON = JsonFactory.builder()
            .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(Integer.MAX_VALUE)
                    .build())
            .build();

    private BodyInspector() {}

    /** Inspects a body by its {@code Content-Type}. Images and pages are files, whatever their syntax. */
    public static void inspect(RequestBody body, RequestLimits limits) {
        MediaType type = body.type();
        if (type.isJson()) {
            inspectJson(body, limits);
        } else if (type.isXml()
                && !type.name().startsWith("image/")
                && !type.name().contains("xhtml")) {
            inspectXml(body, limits);
        } else if (type.isForm()) {
            ParseLimiter limiter = new ParseLimiter(limits);
            for (byte b : body.bytes()) {
                if (b == '&') {
                    limiter.take(0);
                }
            }
        } else if (type.name().isEmpty() || type.name().contains("*")) {
            inspectUnlabelled(body, limits);
        }
    }

    /** A library gives such a body to whichever reader suits the method. */
    private static void inspectUnlabelled(RequestBody body, RequestLimits limits) {
        if (body.firstCharacter() == '<') {
            inspectXml(body, limits);
        } else {
            inspectJson(body, limits);
        }
    }

    public static void inspectJson(RequestBody body, RequestLimits limits) {
        ParseLimiter limiter = new ParseLimiter(limits);
        try (JsonParser json = JSON.createParser(body.bytes())) {
            int depth = 0;
            for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
                if (token.isStructEnd()) {
                    depth--;
                } else if (token.isStructStart()) {
                    limiter.take(depth++);
                } else if (token.isScalarValue()) {
                    limiter.take(depth);
                }
            }
        } catch (IOException syntax) {
            // The library stops at the same place.
        }
    }

    /** Returns the name of the first element in a SOAP envelope's body, if the XML has one. */
    public static @Nullable QName inspectXml(RequestBody body, RequestLimits limits) {
        ParseLimiter limiter = new ParseLimiter(limits);
        QName call = null;
        boolean inBody = false;
        try {
            XMLStreamReader xml = XmlFactory.INSTANCE.createXMLStreamReader(
                    new ByteArrayInputStream(body.bytes()),
                    body.type().parameters().get("charset"));
            int depth = 0;
            while (xml.hasNext()) {
                switch (xml.next()) {
                    case XMLStreamConstants.DTD ->
                        throw new MalformedBodyException("XML with a DTD is refused; remove the DOCTYPE");
                    case XMLStreamConstants.START_ELEMENT -> {
                        if (inBody && call == null) {
                            call = xml.getName();
                        }
                        inBody = depth == 1 && xml.getLocalName().equals("Body");
                        limiter.take(depth++ / ELEMENTS_PER_LEVEL);
                    }
                    case XMLStreamConstants.END_ELEMENT -> depth--;
                    default -> {}
                }
            }
            xml.close();
        } catch (XMLStreamException | WstxLazyException syntax) {
            // The library stops at the same place.
        }
        return call;
    }

    private static final class XmlFactory {
        static final XMLInputFactory INSTANCE = new WstxInputFactory();

        static {
            INSTANCE.setProperty(XMLInputFactory.SUPPORT_DTD, false);
            INSTANCE.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
            INSTANCE.setProperty(XMLInputFactory2.P_INTERN_NAMES, false);
        }
    }
}
