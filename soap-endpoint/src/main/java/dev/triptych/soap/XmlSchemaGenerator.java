package dev.triptych.soap;

import dev.triptych.catalog.AnyType;
import dev.triptych.catalog.EnumType;
import dev.triptych.catalog.Field;
import dev.triptych.catalog.ListType;
import dev.triptych.catalog.MapType;
import dev.triptych.catalog.NamingConventions;
import dev.triptych.catalog.Operation;
import dev.triptych.catalog.RecordType;
import dev.triptych.catalog.ScalarType;
import dev.triptych.catalog.Type;
import dev.triptych.catalog.TypeVisitor;
import dev.triptych.codec.XmlDialect;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.BiConsumer;
import javax.xml.XMLConstants;

/** Describes values in XML Schema, just as {@link XmlDialect#SCHEMA} writes them. */
final class XmlSchemaGenerator implements TypeVisitor<String> {
    private final XmlBuilder schema;
    private final Set<String> typeNames = new HashSet<>();
    private final Map<String, String> collections = new HashMap<>();

    /** Adds a schema to a WSDL's types, with the records and enums that it will use. */
    XmlSchemaGenerator(XmlBuilder types, String namespace, Collection<Type> namedTypes) {
        // It declares its own prefixes, so that it still stands when a tool lifts it out of the WSDL.
        schema = types.add("xs:schema", "xmlns:xs", XMLConstants.W3C_XML_SCHEMA_NS_URI, "xmlns:tns", namespace)
                .with("targetNamespace", namespace, "elementFormDefault", "qualified");
        namedTypes.forEach(type -> typeNames.add(folded(type.label())));
        namedTypes.forEach(this::define);
    }

    static String builtIn(ScalarType scalar) {
        return switch (scalar) {
            case STRING, UUID, XML -> "string";
            case BOOLEAN, INT, LONG, DOUBLE, DECIMAL -> scalar.label();
            case DATE, DATE_AS_WRITTEN -> "date";
            case TIME, TIME_AS_WRITTEN -> "time";
            case DATE_TIME, DATE_TIME_AS_WRITTEN -> "dateTime";
            case BYTES -> "base64Binary";
        };
    }

    /**
     * Declares the element of a message, which holds these fields. Its type is named, since a generator would otherwise
     * name a class after the element, and an operation {@code order} would clash with a record {@code Order}.
     */
    void wrapper(String name, String wantedTypeName, List<Field> fields) {
        sequence(messageType(name, wantedTypeName), fields, RecordType.Kind.PLAIN);
    }

    /** Declares the element of a response. A result that can be null is then nil, whatever its type. */
    void response(String name, Operation operation) {
        String wantedTypeName = operation.name() + "Response";
        if (operation.result() == null || !operation.has(Operation.Trait.NULLABLE_RESULT)) {
            wrapper(
                    name,
                    wantedTypeName,
                    operation.result() == null ? List.of() : List.of(WrapperNames.result(operation)));
            return;
        }
        messageType(name, wantedTypeName)
                .add("xs:sequence")
                .add(
                        "xs:element",
                        "name",
                        WrapperNames.RESULT,
                        "type",
                        reference(operation.result()),
                        "nillable",
                        "true");
    }

    private XmlBuilder messageType(String element, String wantedTypeName) {
        String typeName = unused(wantedTypeName);
        schema.add("xs:element", "name", element, "type", "tns:" + typeName);
        return schema.add("xs:complexType", "name", typeName);
    }

    XmlBuilder element(String name, Type type) {
        return schema.add("xs:element", "name", name, "type", reference(type));
    }

    private void define(Type type) {
        if (type instanceof RecordType record) {
            XmlBuilder complex = schema.add("xs:complexType", "name", record.name());
            document(complex, record.doc());
            if (record.isAbstract()) {
                complex.with("abstract", "true");
            }
            RecordType base = record.base();
            XmlBuilder content = base == null
                    ? complex
                    : complex.add("xs:complexContent").add("xs:extension", "base", reference(base));
            sequence(content, record.ownFields(), record.kind());
        } else if (type instanceof EnumType choice) {
            XmlBuilder values =
                    schema.add("xs:simpleType", "name", choice.name()).add("xs:restriction", "base", "xs:string");
            choice.values().forEach(value -> values.add("xs:enumeration", "value", value));
        }
    }

    private void sequence(XmlBuilder complex, List<Field> fields, RecordType.Kind owner) {
        XmlBuilder sequence = complex.add("xs:sequence");
        for (Field field : fields) {
            XmlBuilder element;
            if (field.type() instanceof ListType list && XmlDialect.SCHEMA.repeats(field, owner)) {
                element = items(sequence, field.name(), list);
            } else {
                element = sequence.add("xs:element", "name", field.name(), "type", reference(field.type()));
                if (!field.isRequired() || field.isSecret()) {
                    // Never both, since JAXB would then wrap the value in a JAXBElement.
                    boolean nil = XmlDialect.isNilWhenUnset(field);
                    element.with(nil ? "nillable" : "minOccurs", nil ? "true" : "0");
                }
            }
            document(element, FieldDocumentation.of(field, fields));
        }
    }

    private XmlBuilder items(XmlBuilder sequence, String name, ListType list) {
        return sequence.add("xs:element", "name", name, "type", reference(list.item()))
                .with("minOccurs", "0", "maxOccurs", "unbounded", "nillable", "true");
    }

    private String reference(Type type) {
        return type.accept(this);
    }

    @Override
    public String scalar(ScalarType type) {
        return "xs:" + builtIn(type);
    }

    @Override
    public String enumeration(EnumType type) {
        return "tns:" + type.name();
    }

    @Override
    public String record(RecordType type) {
        return "tns:" + type.name();
    }

    @Override
    public String any(AnyType type) {
        return "xs:string";
    }

    @Override
    public String list(ListType type) {
        return collection(type, (name, sequence) -> items(sequence, XmlDialect.itemName(type), type));
    }

    @Override
    public String map(MapType type) {
        return collection(type, (name, sequence) -> {
            String entryName = unused(name + "Entry");
            sequence.add("xs:element", "name", XmlDialect.ENTRY, "type", "tns:" + entryName)
                    .with("minOccurs", "0", "maxOccurs", "unbounded");
            XmlBuilder entry = schema.add("xs:complexType", "name", entryName).add("xs:sequence");
            entry.add("xs:element", "name", XmlDialect.KEY, "type", "xs:string");
            entry.add("xs:element", "name", XmlDialect.VALUE, "type", reference(type.value()))
                    .with("nillable", "true");
        });
    }

    /** Refers to a list's or a map's type, which is defined on its first use. */
    private String collection(Type type, BiConsumer<String, XmlBuilder> content) {
        String name = collections.get(type.label());
        if (name == null) {
            name = unused(NamingConventions.pascal(type.label()));
            collections.put(type.label(), name);
            content.accept(name, schema.add("xs:complexType", "name", name).add("xs:sequence"));
        }
        return "tns:" + name;
    }

    private String unused(String wanted) {
        String name = wanted;
        for (int i = 2; !typeNames.add(folded(name)); i++) {
            name = wanted + i;
        }
        return name;
    }

    /** Names that differ only in case or underscores become one class name in generated code. */
    private static String folded(String name) {
        return name.replace("_", "").toLowerCase(Locale.ROOT);
    }

    private static void document(XmlBuilder owner, String text) {
        if (!text.isEmpty()) {
            owner.add("xs:annotation").add("xs:documentation").setText(text);
        }
    }
}
