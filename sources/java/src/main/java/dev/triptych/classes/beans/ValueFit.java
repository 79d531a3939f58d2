package dev.triptych.classes.beans;

import dev.triptych.classes.reflect.ResolvedType;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Hands a property's value to a member whose type is not quite the getter's. */
final class ValueFit {
    private ValueFit() {}

    /** Also where a getter gives an {@code Optional} of what the member takes, or a wider kind of collection. */
    static boolean fits(ResolvedType property, Class<?> member) {
        Class<?> wanted = ResolvedType.of(member).boxed();
        if (wanted.isAssignableFrom(property.boxed())) {
            return true;
        }
        if (property.raw() == Optional.class) {
            return fits(property.argument(0), member);
        }
        boolean isCollection = Iterable.class.isAssignableFrom(property.raw());
        return (isCollection
                        && (member.isAssignableFrom(ArrayList.class) || member.isAssignableFrom(LinkedHashSet.class)))
                || (property.raw() == Map.class && member.isAssignableFrom(LinkedHashMap.class));
    }

    /** A primitive that was given no value is zero. */
    static @Nullable Object fitted(@Nullable Object value, Class<?> member) {
        if (value == null) {
            return member.isPrimitive() ? Array.get(Array.newInstance(member, 1), 0) : null;
        }
        if (member.isInstance(value)) {
            return value;
        }
        if (value instanceof Optional<?> optional) {
            return fitted(optional.orElse(null), member);
        }
        if (value instanceof Collection<?> items) {
            return member.isAssignableFrom(ArrayList.class) ? new ArrayList<>(items) : new LinkedHashSet<>(items);
        }
        return value;
    }
}
