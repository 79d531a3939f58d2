package dev.triptych.soap;

import static java.util.stream.Collectors.joining;

import dev.triptych.api.ErrorCode;
import dev.triptych.catalog.DeclaredFault;
import dev.triptych.catalog.Field;
import dev.triptych.catalog.ListType;
import dev.triptych.catalog.NamingConventions;
import dev.triptych.catalog.Operation;
import dev.triptych.catalog.RecordType;
import dev.triptych.catalog.ScalarType;
import dev.triptych.catalog.Service;
import java.net.URI;
import java.util.EnumSet;
import java.util.List;
import java.util.stream.Stream;

/** Writes a service's contract: one self-contained WSDL 1.1, document/literal wrapped, with a port for each version. */
public final class WsdlGenerator {
    static final String FAULT = "ServiceFault";

    private static final RecordType FIELD_ERROR = record(
            "FaultField",
            "What is wrong with one field.",
            Field.required("field", ScalarType.STRING).withDoc("The field's name or path."),
            Field.required("message", ScalarType.STRING).withDoc("A phrase that reads on from the name."));

    /** Generated clients hold a copy of this schema, so it never changes, although there are now more codes. */
    private static final RecordType ERROR = record(
            "FaultDetail",
            "Why a call failed.",
            Field.required("code", ScalarType.STRING)
                    .withDoc(EnumSet.range(ErrorCode.INVALID, ErrorCode.UNAVAILABLE).stream()
                            .map(ErrorCode::wireName)
                            .collect(joining(", ", "One of ", "."))),
            Field.required("message", ScalarType.STRING),
            Field.required("errors", new ListType(FIELD_ERROR)));

    /** A port for one version of SOAP, and the prefix of that version's WSDL extensions. */
    private enum Port {
        SOAP_11("Soap", "soap:"),
        SOAP_12("Soap12", "soap12:");

        final String suffix;
        final String prefix;

        Port(String suffix, String prefix) {
            this.suffix = suffix;
            this.prefix = prefix;
        }
    }

    private final Service service;
    private final List<Operation> operations;
    private final WrapperNames names;
    private final String namespace;
    private final String name;
    private final XmlBuilder root;

    private WsdlGenerator(Service service) {
        this.service = service;
        operations = WrapperNames.operations(service);
        names = new WrapperNames(service);
        namespace = WrapperNames.namespace(service);
        name = NamingConventions.pascal(service.name());
        root = new XmlBuilder("wsdl:definitions", "name", name, "targetNamespace", namespace)
                .with("xmlns:tns", namespace, "xmlns:fault", SoapFaults.NAMESPACE)
                .with("xmlns:wsdl", "http://schemas.xmlsoap.org/wsdl/")
                .with("xmlns:soap", "http://schemas.xmlsoap.org/wsdl/soap/")
                .with("xmlns:soap12", "http://schemas.xmlsoap.org/wsdl/soap12/");
    }

    /** The WSDL of a service at this address. The same arguments always give the same bytes. */
    public static byte[] of(Service service, String address) {
        WsdlGenerator wsdl = new WsdlGenerator(service);
        wsdl.types();
        wsdl.messages();
        wsdl.portType();
        for (Port port : Port.values()) {
            wsdl.binding(port);
        }
        wsdl.service(address);
        return wsdl.root.toDocument();
    }

    private void types() {
        XmlBuilder types = root.add("wsdl:types");
        XmlSchemaGenerator schema = new XmlSchemaGenerator(types, namespace, Service.namedTypes(operations));
        for (Operation operation : operations) {
            schema.wrapper(operation.name(), operation.name() + "Request", operation.parameters());
            schema.response(names.response(operation.name()), operation);
        }
        for (DeclaredFault fault : WrapperNames.faults(operations)) {
            if (fault.detail() instanceof RecordType detail) {
                schema.element(names.fault(fault), detail).with("nillable", "true");
            } else {
                schema.wrapper(names.fault(fault), fault.name() + "Detail", SoapFaults.fieldsOf(fault));
            }
        }
        new XmlSchemaGenerator(types, SoapFaults.NAMESPACE, List.of(ERROR, FIELD_ERROR))
                .element(SoapFaults.ELEMENT, ERROR);
    }

    private void messages() {
        for (Operation operation : operations) {
            message(operation.name() + "Request", "parameters", "tns:" + operation.name());
            message(operation.name() + "Response", "parameters", "tns:" + names.response(operation.name()));
        }
        message(FAULT, "detail", "fault:" + SoapFaults.ELEMENT);
        WrapperNames.faults(operations).stream()
                .map(names::fault)
                .forEach(fault -> message(fault, "detail", "tns:" + fault));
    }

    private void message(String messageName, String part, String element) {
        root.add("wsdl:message", "name", messageName).add("wsdl:part", "name", part, "element", element);
    }

    private void portType() {
        XmlBuilder portType = root.add("wsdl:portType", "name", name + "Port");
        for (Operation operation : operations) {
            XmlBuilder entry = portType.add("wsdl:operation", "name", operation.name());
            document(entry, (operation.doc() + " Access: " + operation.access().label() + ".").strip());
            entry.add("wsdl:input", "message", "tns:" + operation.name() + "Request");
            entry.add("wsdl:output", "message", "tns:" + operation.name() + "Response");
            faultsOf(operation).forEach(fault -> entry.add("wsdl:fault", "name", fault, "message", "tns:" + fault));
        }
    }

    private void binding(Port port) {
        XmlBuilder binding = root.add("wsdl:binding", "name", name + port.suffix, "type", "tns:" + name + "Port");
        binding.add(port.prefix + "binding", "style", "document", "transport", "http://schemas.xmlsoap.org/soap/http");
        for (Operation operation : operations) {
            // It travels in an HTTP header, so it must be ASCII.
            String action = URI.create(namespace + ":" + operation.name()).toASCIIString();
            XmlBuilder entry = binding.add("wsdl:operation", "name", operation.name());
            entry.add(port.prefix + "operation", "soapAction", action, "style", "document");
            entry.add("wsdl:input").add(port.prefix + "body", "use", "literal");
            entry.add("wsdl:output").add(port.prefix + "body", "use", "literal");
            faultsOf(operation)
                    .forEach(fault -> entry.add("wsdl:fault", "name", fault)
                            .add(port.prefix + "fault", "name", fault, "use", "literal"));
        }
    }

    private List<String> faultsOf(Operation operation) {
        return Stream.concat(Stream.of(FAULT), operation.faults().stream().map(names::fault))
                .distinct()
                .toList();
    }

    private void service(String address) {
        XmlBuilder entry = root.add("wsdl:service", "name", name + "Service");
        document(entry, service.doc());
        for (Port port : Port.values()) {
            entry.add("wsdl:port", "name", name + port.suffix, "binding", "tns:" + name + port.suffix)
                    .add(port.prefix + "address", "location", address);
        }
    }

    private static void document(XmlBuilder owner, String text) {
        if (!text.isEmpty()) {
            owner.add("wsdl:documentation").setText(text);
        }
    }

    private static RecordType record(String name, String doc, Field... fields) {
        return new RecordType(name, RecordType.Kind.PLAIN, name, name, doc, self -> List.of(fields));
    }
}
