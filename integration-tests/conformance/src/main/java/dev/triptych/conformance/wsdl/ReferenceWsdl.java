package dev.triptych.conformance.wsdl;

import static dev.triptych.conformance.harness.XmlFiles.child;
import static dev.triptych.conformance.harness.XmlFiles.children;
import static dev.triptych.conformance.harness.XmlFiles.resolve;

import dev.triptych.conformance.harness.XmlFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.Set;
import javax.xml.namespace.QName;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Element;

/** A WSDL's ports and messages. Of ports that share an interface, only the first counts. */
final class ReferenceWsdl {
    final SchemaFolder schemas = new SchemaFolder();

    private final List<Element> roots = new ArrayList<>();
    private final Set<Path> seen = new HashSet<>();
    private final Map<String, Element> components = new HashMap<>();

    record Port(String name, String envelopeNamespace, List<Call> operations) {}

    /** An operation. Its input is null if the contract lacks one of its messages, and its output if it is one-way. */
    record Call(
            String name,
            String action,
            @Nullable Body input,
            @Nullable Body output,
            List<Element> headers,
            List<Element> faults) {}

    /** A message, with its {@code wsdl:part} elements. The wrapper is null in document style. */
    record Body(@Nullable QName wrapper, boolean encoded, List<Element> parts) {}

    ReferenceWsdl(Path file) {
        load(file);
    }

    private void load(Path file) {
        if (!seen.add(file.normalize())) {
            return;
        }
        Element root = XmlFiles.read(file);
        if (root.getLocalName().equals("schema")) {
            schemas.addFile(file, "");
            return;
        }
        roots.add(root);
        for (Element child : children(root)) {
            components.putIfAbsent(
                    child.getLocalName() + new QName(root.getAttribute("targetNamespace"), child.getAttribute("name")),
                    child);
            if (child.getLocalName().equals("import")) {
                load(file.resolveSibling(child.getAttribute("location")));
            } else if (child.getLocalName().equals("types")) {
                schemas.follow(child, file, "");
                children(child, "schema").forEach(schema -> schemas.add(schema, file, ""));
            }
        }
    }

    List<Port> ports() {
        List<Element> declared = roots.stream()
                .flatMap(root -> children(root, "service").stream())
                .flatMap(service -> children(service, "port").stream())
                .toList();
        Set<Element> interfaces = new HashSet<>();
        List<Port> ports = new ArrayList<>();
        for (Element port : declared) {
            Element binding = find("binding", port, "binding").orElseThrow();
            Element soap = child(binding, "binding")
                    .filter(it -> it.getNamespaceURI().contains("/wsdl/soap"))
                    .orElse(null);
            Element portType = find("portType", binding, "type").orElseThrow();
            if (soap != null && interfaces.add(portType)) {
                String name = port.getAttribute("name");
                boolean ambiguous = declared.stream()
                                .filter(other -> other.getAttribute("name").equals(name))
                                .count()
                        > 1;
                ports.add(new Port(
                        ambiguous ? ((Element) port.getParentNode()).getAttribute("name") + "/" + name : name,
                        soap.getNamespaceURI().contains("soap12")
                                ? "http://www.w3.org/2003/05/soap-envelope"
                                : "http://schemas.xmlsoap.org/soap/envelope/",
                        children(binding, "operation").stream()
                                .map(bound -> call(bound, portType, soap.getAttribute("style")))
                                .toList()));
            }
        }
        return ports;
    }

    private Call call(Element bound, Element portType, String sharedStyle) {
        String name = bound.getAttribute("name");
        Optional<Element> soap = child(bound, "operation");
        String action = soap.map(it -> it.getAttribute("soapAction")).orElse("");
        boolean rpc = soap.map(it -> it.getAttribute("style"))
                .filter(style -> !style.isEmpty())
                .orElse(sharedStyle)
                .equals("rpc");
        List<Element> overloads = children(portType, "operation").stream()
                .filter(it -> it.getAttribute("name").equals(name))
                .toList();
        try {
            Element declared = overloads.stream()
                    .filter(it -> overloads.size() == 1 || inputName(it).equals(inputName(bound)))
                    .findFirst()
                    .orElseThrow();
            String namespace = ((Element) portType.getParentNode()).getAttribute("targetNamespace");
            Element input = child(bound, "input").orElse(bound);
            return new Call(
                    name,
                    action,
                    body(child(declared, "input").orElseThrow(), input, rpc ? new QName(namespace, name) : null),
                    child(declared, "output")
                            .map(output -> body(
                                    output,
                                    child(bound, "output").orElse(bound),
                                    rpc ? new QName(namespace, name + "Response") : null))
                            .orElse(null),
                    headers(input),
                    children(declared, "fault").stream()
                            .flatMap(fault ->
                                    find("message", fault, "message")
                                            .flatMap(message -> child(message, "part"))
                                            .stream())
                            .toList());
        } catch (NoSuchElementException incomplete) {
            return new Call(name, action, null, null, List.of(), List.of());
        }
    }

    private Body body(Element declared, Element bound, @Nullable QName wrapper) {
        Element soap =
                XmlFiles.descendants(bound, "*", "body").stream().findFirst().orElse(bound);
        List<Element> headers = headers(bound);
        List<String> listed = List.of(soap.getAttribute("parts").split("\\s+"));
        return new Body(
                wrapper != null && soap.hasAttribute("namespace")
                        ? new QName(soap.getAttribute("namespace"), wrapper.getLocalPart())
                        : wrapper,
                soap.getAttribute("use").equals("encoded"),
                children(find("message", declared, "message").orElseThrow(), "part").stream()
                        .filter(part -> !headers.contains(part)
                                && (!soap.hasAttribute("parts") || listed.contains(part.getAttribute("name"))))
                        .toList());
    }

    private List<Element> headers(Element bound) {
        return children(bound, "header").stream()
                .flatMap(header -> children(find("message", header, "message").orElseThrow(), "part").stream()
                        .filter(part -> part.getAttribute("name").equals(header.getAttribute("part"))))
                .distinct()
                .toList();
    }

    private static String inputName(Element operation) {
        return child(operation, "input")
                .map(input -> input.getAttribute("name"))
                .orElse("");
    }

    private Optional<Element> find(String kind, Element referrer, String attribute) {
        QName name = resolve(referrer, attribute);
        return Optional.ofNullable(components.get(kind + name))
                .or(() -> roots.stream()
                        .flatMap(root -> children(root, kind).stream())
                        .filter(component -> component.getAttribute("name").equals(name.getLocalPart()))
                        .findFirst());
    }
}
