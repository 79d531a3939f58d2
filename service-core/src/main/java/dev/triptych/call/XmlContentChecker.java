package dev.triptych.call;

import java.io.StringReader;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Checks that text is XML content that can stand inside any element: balanced, with its own namespaces and no DTD. */
final class XmlContentChecker {
    private static final Pattern DECLARATION = Pattern.compile("\\A\\uFEFF?\\s*<\\?xml\\s[^>]*\\?>\\s*");

    private XmlContentChecker() {}

    /** Returns the content, without the XML declaration that a whole document may have begun with. */
    static String checked(String text) throws InvalidValueException {
        String content = DECLARATION.matcher(text).replaceFirst("");
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        try {
            XMLStreamReader stream =
                    factory.createXMLStreamReader(new StringReader("<content>" + content + "</content>"));
            while (stream.hasNext()) {
                stream.next();
            }
            stream.close();
        } catch (XMLStreamException syntax) {
            throw new InvalidValueException("must be well-formed XML that declares its own namespaces and has no DTD");
        }
        return content;
    }
}
