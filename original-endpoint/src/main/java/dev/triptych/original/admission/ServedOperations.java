package dev.triptych.original.admission;

import dev.triptych.api.Caller;
import dev.triptych.catalog.AccessRule;
import dev.triptych.catalog.PublishedOperation;
import dev.triptych.classes.OriginalClasses;
import java.lang.reflect.Method;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The operations that hold the access rules of one service's methods.
 *
 * @param byName those of the catalog, so none that is excluded
 */
public record ServedOperations(String service, OriginalClasses classes, Map<String, PublishedOperation> byName) {
    public static ServedOperations of(String service, OriginalClasses classes, List<PublishedOperation> operations) {
        Map<String, PublishedOperation> byName = new LinkedHashMap<>();
        operations.forEach(callee -> byName.put(callee.operation().name(), callee));
        return new ServedOperations(service, classes, byName);
    }

    /**
     * The operation of a method; null if the method is not served.
     *
     * @param locator the operation that returned the sub-resource whose method this is, if any
     */
    @Nullable
    PublishedOperation find(Class<?> owner, Method method, @Nullable PublishedOperation locator) {
        Optional<String> name = classes.operationOf(owner, method);
        if (name.isPresent()) {
            return byName.get(name.get());
        }
        return locator == null || classes.isGuarded(owner, method) ? null : locator;
    }

    /** The rule that keeps a caller out; null if some operation lets the caller in. */
    @Nullable
    AccessRule ruleAgainst(Caller caller) {
        AccessRule against = AccessRule.ADMIN;
        for (PublishedOperation callee : byName.values()) {
            against = callee.operation().access();
            if (against.admits(caller)) {
                return null;
            }
        }
        return against;
    }
}
