package dev.triptych.soap;

import static java.util.Objects.requireNonNull;

import dev.triptych.catalog.DeclaredFault;
import dev.triptych.catalog.Field;
import dev.triptych.catalog.Operation;
import dev.triptych.catalog.PortableText;
import dev.triptych.catalog.Protocol;
import dev.triptych.catalog.Service;
import dev.triptych.catalog.Type;
import dev.triptych.codec.XmlElement;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.xml.XMLConstants;
import javax.xml.namespace.QName;

/** The names on which a service's messages and its WSDL must agree. */
final class WrapperNames {
    /** How every service's namespace begins. */
    static final String SCHEME = "urn:triptych:";

    static final String RESULT = "result";

    private final String namespace;
    private final Set<String> requests = new HashSet<>();

    WrapperNames(Service service) {
        namespace = namespace(service);
        operations(service).forEach(operation -> requests.add(operation.name()));
    }

    static String namespace(Service service) {
        return SCHEME + service.name() + ":v" + service.version();
    }

    /** The operations that SOAP publishes. */
    static List<Operation> operations(Service service) {
        return service.operations().stream()
                .filter(operation -> operation.isOn(Protocol.SOAP))
                .toList();
    }

    /** The one field of a response. */
    static Field result(Operation operation) {
        Type type = requireNonNull(operation.result());
        return operation.has(Operation.Trait.NULLABLE_RESULT)
                ? Field.optional(RESULT, type)
                : Field.required(RESULT, type);
    }

    /** The faults that these operations declare, each once. */
    static Collection<DeclaredFault> faults(List<Operation> operations) {
        Map<String, DeclaredFault> byName = new LinkedHashMap<>();
        operations.forEach(operation -> operation.faults().forEach(fault -> byName.putIfAbsent(fault.name(), fault)));
        return byName.values();
    }

    /** The element of a declared fault. It gives way to a message that already has that name. */
    String fault(DeclaredFault fault) {
        String name = fault.name();
        while (requests.contains(name)
                || name.equals(WsdlGenerator.FAULT)
                || name.replace("_", "").matches(".*(Request|Response)")) {
            name += "Fault";
        }
        return name;
    }

    /** The element of an operation's response. It gives way to an operation that already has that name. */
    String response(String operation) {
        String name = operation + "Response";
        while (requests.contains(name)) {
            name += "_";
        }
        return name;
    }

    /** A call is answered by the name that it used, which may be an alias, and in its own namespace. */
    QName responseTo(XmlElement call) {
        String theirs = call.namespace();
        boolean usable = !theirs.isEmpty() && !theirs.equals(XMLConstants.XML_NS_URI);
        return new QName(usable ? PortableText.repaired(theirs) : namespace, response(call.name()));
    }
}
