package dev.triptych.catalog;

import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One version of a named set of operations. */
public record Service(Identity identity, String doc, List<Operation> operations, List<ResourceDefinition> resources) {
    /** The name of the built-in service. */
    public static final String LIBRARY = "library";

    /**
     * How a service is published, whatever it is made from.
     *
     * @param root whether its routes and operations are also reachable with no service name in front
     * @param longsAsStrings whether JSON carries its longs as strings, which JavaScript reads without loss
     */
    public record Identity(String name, int version, boolean root, boolean longsAsStrings) {}

    public Service {
        operations = List.copyOf(operations);
        resources = List.copyOf(resources);
    }

    public String name() {
        return identity.name();
    }

    public int version() {
        return identity.version();
    }

    /** Every record and enum that the operations use, each once, in order of first use. */
    public static Set<Type> namedTypes(Collection<Operation> operations) {
        Set<Type> found = new LinkedHashSet<>();
        for (Operation operation : operations) {
            operation.parameters().forEach(parameter -> collect(parameter.type(), found));
            collect(operation.result(), found);
        }
        return found;
    }

    private static void collect(@Nullable Type type, Set<Type> found) {
        if (type instanceof ListType list) {
            collect(list.item(), found);
        } else if (type instanceof MapType map) {
            collect(map.value(), found);
        } else if (type instanceof EnumType) {
            found.add(type);
        } else if (type instanceof RecordType record && found.add(record)) {
            record.fields().forEach(field -> collect(field.type(), found));
        }
    }
}
