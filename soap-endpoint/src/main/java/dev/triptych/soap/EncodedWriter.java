package dev.triptych.soap;

import dev.triptych.catalog.Field;
import dev.triptych.catalog.ListType;
import dev.triptych.catalog.MapType;
import dev.triptych.catalog.PortableText;
import dev.triptych.catalog.RecordType;
import dev.triptych.catalog.RecordValue;
import dev.triptych.catalog.ScalarType;
import dev.triptych.catalog.Type;
import dev.triptych.codec.XmlDialect;
import dev.triptych.codec.XmlWriter;
import java.util.List;
import java.util.Map;
import javax.xml.XMLConstants;
import javax.xml.namespace.QName;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.apache.cxf.binding.soap.SoapVersion;
import org.jspecify.annotations.Nullable;

/** Writes an rpc/encoded response. Its reader has no schema, so each value says what it is. */
final class EncodedWriter {
    private static final String APACHE = "http://xml.apache.org/xml-soap";
    private static final String RPC = "http://www.w3.org/2003/05/soap-rpc";

    private final XMLStreamWriter xml;
    private final SoapVersion version;
    private final String encoding;
    private final boolean isFirstVersion;

    EncodedWriter(XMLStreamWriter xml, SoapVersion version) {
        this.xml = xml;
        this.version = version;
        this.encoding = version.getSoapEncodingStyle();
        this.isFirstVersion = version.getVersion() == 1.1;
    }

    void response(QName wrapper, @Nullable Type type, @Nullable Object result) throws XMLStreamException {
        xml.writeStartElement("m", wrapper.getLocalPart(), wrapper.getNamespaceURI());
        xml.writeNamespace("m", wrapper.getNamespaceURI());
        xml.writeNamespace("xsd", XMLConstants.W3C_XML_SCHEMA_NS_URI);
        XmlWriter.declareXsi(xml);
        xml.writeNamespace("enc", encoding);
        xml.writeNamespace("apache", APACHE);
        xml.writeAttribute(
                xml.getPrefix(version.getNamespace()), version.getNamespace(), SoapPayload.ENCODING_STYLE, encoding);
        if (type != null && isFirstVersion) {
            value(WrapperNames.RESULT, type, result);
        } else if (type != null) {
            // SOAP 1.2 points the value out with rpc:result. SOAP::Lite needs the value first, and PHP needs the two
            // to differ in name.
            value("return", type, result);
            xml.writeStartElement("rpc", "result", RPC);
            xml.writeNamespace("rpc", RPC);
            xml.writeCharacters("return");
            xml.writeEndElement();
        }
        xml.writeEndElement();
    }

    private void value(String name, Type type, @Nullable Object value) throws XMLStreamException {
        xml.writeStartElement(name);
        if (value == null) {
            xsi("nil", "true");
        } else {
            xsi("type", typeName(type));
            content(type, value);
        }
        xml.writeEndElement();
    }

    private void content(Type type, Object value) throws XMLStreamException {
        if (type instanceof ListType list) {
            items(list, (List<?>) value);
        } else if (type instanceof MapType map) {
            for (Map.Entry<?, ?> entry : ((Map<?, ?>) value).entrySet()) {
                xml.writeStartElement("item");
                value(XmlDialect.KEY, ScalarType.STRING, entry.getKey());
                value(XmlDialect.VALUE, map.value(), entry.getValue());
                xml.writeEndElement();
            }
        } else if (value instanceof RecordValue record) {
            List<Field> fields = record.type().fields();
            for (int i = 0; i < fields.size(); i++) {
                if (!fields.get(i).isSecret()) {
                    value(fields.get(i).name(), fields.get(i).type(), record.get(i));
                }
            }
        } else {
            xml.writeCharacters(PortableText.repaired(XmlWriter.spelling(type, value)));
        }
    }

    private void items(ListType list, List<?> items) throws XMLStreamException {
        if (isFirstVersion) {
            xml.writeAttribute("enc", encoding, "arrayType", typeName(list.item()) + "[" + items.size() + "]");
        } else {
            xml.writeAttribute("enc", encoding, "itemType", typeName(list.item()));
            xml.writeAttribute("enc", encoding, "arraySize", Integer.toString(items.size()));
        }
        for (Object item : items) {
            value("item", list.item(), item);
        }
    }

    private void xsi(String name, String value) throws XMLStreamException {
        xml.writeAttribute("xsi", XMLConstants.W3C_XML_SCHEMA_INSTANCE_NS_URI, name, value);
    }

    private static String typeName(Type type) {
        if (type instanceof ListType) {
            return "enc:Array";
        }
        if (type instanceof MapType) {
            return "apache:Map";
        }
        if (type instanceof RecordType) {
            return "enc:Struct";
        }
        return "xsd:" + XmlSchemaGenerator.builtIn(type instanceof ScalarType scalar ? scalar : ScalarType.STRING);
    }
}
