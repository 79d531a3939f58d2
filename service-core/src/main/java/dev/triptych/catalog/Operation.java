package dev.triptych.catalog;

import dev.triptych.api.Store;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One thing that can be called.
 *
 * @param parameters a patch among them is followed by {@link #CLEAR}, which binding folds into the patch
 * @param result null if it returns nothing
 * @param store where its writes go, if they can be rolled back
 */
public record Operation(
        String name,
        String doc,
        List<Field> parameters,
        @Nullable Type result,
        Route route,
        AccessRule access,
        Set<Trait> traits,
        @Nullable Store store,
        OperationHandler handler) {

    /** The parameter that follows a patch. */
    public static final Field CLEAR = Field.required("clear", new ListType(ScalarType.STRING))
            .withPresence(Field.Presence.DEFAULTED)
            .withDoc("Names of the fields to empty.");

    /** What sets some operations apart. */
    public enum Trait {
        /** It never waits, so it may run on an I/O thread. */
        NON_BLOCKING,
        /** It exists only as a route, as a shorthand for what other protocols say with arguments. */
        ROUTE_ONLY
    }

    public Operation {
        parameters = List.copyOf(parameters);
        traits = Set.copyOf(traits);
    }

    public boolean isWrite() {
        return route.verb() != Route.Verb.GET;
    }

    /** The position of the parameter with this name, or -1. */
    public int indexOf(String parameter) {
        for (int i = 0; i < parameters.size(); i++) {
            if (parameters.get(i).name().equals(parameter)) {
                return i;
            }
        }
        return -1;
    }

    public @Nullable Field parameter(String name) {
        int index = indexOf(name);
        return index < 0 ? null : parameters.get(index);
    }

    /** The record parameter, if there is exactly one. Errors name its fields with no prefix, on every protocol. */
    public @Nullable Field soleRecord() {
        Field sole = null;
        for (Field parameter : parameters) {
            if (parameter.type() instanceof RecordType) {
                if (sole != null) {
                    return null;
                }
                sole = parameter;
            }
        }
        return sole;
    }

    /** Whether the result is one page of a list. */
    public boolean isPaged() {
        return result instanceof RecordType record && record.kind() == RecordType.Kind.PAGE;
    }
}
