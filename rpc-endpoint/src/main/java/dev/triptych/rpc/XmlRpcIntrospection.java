package dev.triptych.rpc;

import static java.util.stream.Collectors.joining;

import dev.triptych.api.ServiceException;
import dev.triptych.call.Input;
import dev.triptych.catalog.Callee;
import dev.triptych.catalog.Edition;
import dev.triptych.catalog.Field;
import dev.triptych.catalog.ListType;
import dev.triptych.catalog.Operation;
import dev.triptych.catalog.Scalar;
import dev.triptych.catalog.Type;
import dev.triptych.jsonschema.Documents;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** {@code system.listMethods}, {@code system.methodSignature} and {@code system.methodHelp}. */
final class XmlRpcIntrospection {
    private static final Type STRINGS = new ListType(Scalar.STRING);

    private record Description(List<List<String>> signatures, String help) {}

    private static final Map<String, Description> OWN = Map.of(
            "system.listMethods",
            new Description(List.of(List.of("array")), "Lists the names of all methods."),
            "system.methodSignature",
            new Description(
                    List.of(List.of("array", "string")),
                    "Lists a method's signatures: the result's type, then those of the parameters."),
            "system.methodHelp",
            new Description(List.of(List.of("string", "string")), "Describes a method."),
            XmlRpc.MULTICALL,
            new Description(
                    List.of(List.of("array", "array")),
                    "Runs several calls in order. With ?atomic=true their writes commit together."));

    private XmlRpcIntrospection() {}

    /** Returns null if the method is none of these. */
    static @Nullable Invocation of(String method, List<Input> arguments, Edition edition) {
        return switch (method) {
            case "system.listMethods" -> new Invocation.Introspection(method, STRINGS, () -> names(edition));
            case "system.methodSignature" ->
                new Invocation.Introspection(
                        method,
                        new ListType(STRINGS),
                        () -> describe(arguments, edition).signatures());
            case "system.methodHelp" ->
                new Invocation.Introspection(
                        method,
                        Scalar.STRING,
                        () -> describe(arguments, edition).help());
            default -> null;
        };
    }

    private static List<String> names(Edition edition) {
        return Stream.concat(
                        edition.callees().stream().filter(Callee::isNamed).map(Callee::publicName),
                        OWN.keySet().stream())
                .sorted()
                .toList();
    }

    private static Description describe(List<Input> arguments, Edition edition) {
        if (arguments.size() != 1 || !(arguments.get(0) instanceof Input.Text name)) {
            throw ServiceException.invalid("methodName", "must be the only argument, as a string");
        }
        Callee callee = edition.find(name.value());
        if (callee == null) {
            return Optional.ofNullable(OWN.get(name.value()))
                    .orElseThrow(() -> ServiceException.notFound(edition.unknownOperation(name.value())));
        }
        Operation operation = callee.operation();
        String parameters = operation.parameters().stream().map(Field::name).collect(joining(", ", "(", ")"));
        return new Description(
                signatures(operation), callee.publicName() + parameters + "\n\n" + Documents.description(operation));
    }

    /** One for each number of arguments that a caller may give, the longest first. */
    private static List<List<String>> signatures(Operation operation) {
        List<Field> parameters = operation.parameters();
        List<String> types = Stream.concat(
                        Stream.of(XmlRpcWriter.typeName(operation.result())),
                        parameters.stream().map(each -> XmlRpcWriter.typeName(each.type())))
                .toList();
        List<List<String>> signatures = new ArrayList<>(List.of(types));
        for (int count = parameters.size();
                count > 0 && !parameters.get(count - 1).isRequired();
                count--) {
            signatures.add(types.subList(0, count));
        }
        return signatures;
    }
}
