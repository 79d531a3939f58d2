package dev.triptych.rpc;

import static java.util.stream.Collectors.joining;

import dev.triptych.api.ServiceException;
import dev.triptych.call.Input;
import dev.triptych.catalog.CatalogVersion;
import dev.triptych.catalog.Field;
import dev.triptych.catalog.ListType;
import dev.triptych.catalog.Operation;
import dev.triptych.catalog.Protocol;
import dev.triptych.catalog.PublishedOperation;
import dev.triptych.catalog.ScalarType;
import dev.triptych.catalog.Type;
import dev.triptych.jsonschema.JsonContracts;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** {@code system.listMethods}, {@code system.methodSignature} and {@code system.methodHelp}. */
final class XmlRpcIntrospection {
    private static final Type STRINGS = new ListType(ScalarType.STRING);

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
            XmlRpcHandler.MULTICALL,
            new Description(
                    List.of(List.of("array", "array")),
                    "Runs several calls in order. With ?atomic=true their writes commit together."));

    private XmlRpcIntrospection() {}

    /** Returns null if the method is none of these. */
    static @Nullable RpcInvocation of(String method, List<Input> arguments, CatalogVersion catalogVersion) {
        return switch (method) {
            case "system.listMethods" -> new RpcInvocation.Introspection(method, STRINGS, () -> names(catalogVersion));
            case "system.methodSignature" ->
                new RpcInvocation.Introspection(
                        method,
                        new ListType(STRINGS),
                        () -> describe(arguments, catalogVersion).signatures());
            case "system.methodHelp" ->
                new RpcInvocation.Introspection(
                        method,
                        ScalarType.STRING,
                        () -> describe(arguments, catalogVersion).help());
            default -> null;
        };
    }

    private static List<String> names(CatalogVersion catalogVersion) {
        return Stream.concat(
                        catalogVersion.callees(Protocol.XML_RPC).stream().map(PublishedOperation::publicName),
                        OWN.keySet().stream())
                .sorted()
                .toList();
    }

    private static Description describe(List<Input> arguments, CatalogVersion catalogVersion) {
        if (arguments.size() != 1 || !(arguments.get(0) instanceof Input.Text name)) {
            throw ServiceException.invalid("methodName", "must be the only argument, as a string");
        }
        PublishedOperation callee = catalogVersion.find(name.value(), Protocol.XML_RPC);
        if (callee == null) {
            return Optional.ofNullable(OWN.get(name.value()))
                    .orElseThrow(() ->
                            ServiceException.notFound(catalogVersion.unknownOperation(name.value(), Protocol.XML_RPC)));
        }
        Operation operation = callee.operation();
        String parameters = operation.parameters().stream().map(Field::name).collect(joining(", ", "(", ")"));
        return new Description(
                signatures(operation),
                callee.publicName() + parameters + "\n\n" + JsonContracts.description(operation));
    }

    /** One for each number of arguments that a caller may give, the longest first. */
    private static List<List<String>> signatures(Operation operation) {
        List<Field> parameters = operation.parameters();
        List<String> types = Stream.concat(
                        Stream.of(XmlRpcTypeNames.of(operation.result())),
                        parameters.stream().map(each -> XmlRpcTypeNames.of(each.type())))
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
