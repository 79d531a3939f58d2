package dev.triptych.source;

import static java.util.Objects.requireNonNullElse;

import dev.triptych.catalog.Operation;
import dev.triptych.catalog.Protocol;
import dev.triptych.catalog.Service;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Applies {@code exclude} and {@code protocols} to a service, whatever its source. */
public final class OperationSelector {
    private OperationSelector() {}

    public static Service select(Service service, SourceContext context) {
        ServiceOptions options = context.options();
        List<Operation> kept = new ArrayList<>();
        for (Operation operation : service.operations()) {
            String main = requireNonNullElse(operation.shorthandFor(), operation.name());
            if (options.excludes(operation.name()) || options.excludes(main)) {
                context.leaveOut(operation.name(), "'exclude' names it");
            } else {
                kept.add(restricted(operation, options.protocols()));
            }
        }
        return service.withOperations(kept);
    }

    private static Operation restricted(Operation operation, @Nullable Set<Protocol> listed) {
        if (listed == null) {
            return operation;
        }
        Set<Protocol> protocols = new HashSet<>(operation.protocols());
        protocols.retainAll(listed);
        return operation.toBuilder().protocols(protocols).build();
    }
}
