package dev.triptych.classes.operations;

import static java.util.stream.Collectors.joining;

import dev.triptych.catalog.NamingConventions;
import dev.triptych.classes.operations.ServiceClass.Offer;
import dev.triptych.classes.reflect.PublicNames;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Gives each method the name of its operation. SOAP and RPC know operations by name alone, but JAX-RS does not, and
 * its classes often have several methods of one name.
 */
final class OperationNames {
    private final List<OfferedMethod> all;
    private final Map<String, ServiceMethod> taken = new HashMap<>();

    OperationNames(List<OfferedMethod> all) {
        this.all = all;
    }

    /** The name that it should have, which may be taken. */
    String wantedBy(OfferedMethod offered) {
        ServiceMethod method = offered.method();
        String name = PublicNames.identifier(method.publicName());
        List<ServiceMethod> rivals = all.stream()
                .filter(other -> other.offer() == Offer.OWN || offered.offer() != Offer.OWN)
                .map(OfferedMethod::method)
                .filter(other -> other.publicName().equals(method.publicName()))
                .toList();
        if (rivals.size() == 1) {
            return name;
        }
        return ServiceMethod.operationName(method.annotations())
                .or(() -> method.annotations()
                        .find(ServiceClass.JSON_RPC + "Method")
                        .map(use -> PublicNames.identifier(String.valueOf(use.attribute("value")))))
                .orElseGet(() -> method.isOfJaxRs() ? ofResource(method, rivals) : name);
    }

    /** {@code find} becomes {@code findById} beside an overload, and {@code ordersFind} beside another class's. */
    private static String ofResource(ServiceMethod method, List<ServiceMethod> rivals) {
        String name = method.publicName();
        long inOwnClass =
                rivals.stream().filter(other -> other.owner() == method.owner()).count();
        if (inOwnClass < rivals.size()) {
            name = NamingConventions.uncapitalized(method.owner().getSimpleName()) + NamingConventions.pascal(name);
        }
        int count = method.method().getParameterCount();
        if (inOwnClass > 1 && count > 0) {
            name += IntStream.range(0, count)
                    .mapToObj(index -> PublicNames.of(method.parameterAnnotations(index))
                            .orElseGet(() -> method.parameterType(index).simpleName()))
                    .map(NamingConventions::pascal)
                    .collect(joining("And", "By", ""));
        }
        return PublicNames.identifier(name);
    }

    Optional<ServiceMethod> holderOf(String name) {
        return Optional.ofNullable(taken.get(name));
    }

    /** Takes the name, with a number after it if another method has it. */
    String take(String wanted, ServiceMethod method) {
        String name = PublicNames.unique(wanted, taken.keySet());
        taken.put(name, method);
        return name;
    }
}
