package dev.triptych.soap;

import dev.triptych.catalog.Field;
import dev.triptych.catalog.Operation;
import dev.triptych.catalog.PortableText;
import dev.triptych.catalog.Service;
import dev.triptych.catalog.Type;
import dev.triptych.codec.XmlElement;
import java.util.HashSet;
import java.util.List;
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
                .filter(operation -> !operation.traits().contains(Operation.Trait.ROUTE_ONLY))
                .toList();
    }

    /** The one field of a response. */
    static Field result(Type type) {
        return Field.required(RESULT, type);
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
