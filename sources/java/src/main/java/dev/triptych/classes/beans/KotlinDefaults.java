package dev.triptych.classes.beans;

import static java.util.Objects.requireNonNull;

import dev.triptych.classes.reflect.MethodInvoker;
import java.lang.invoke.MethodHandle;
import java.lang.reflect.Executable;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The constructor that Kotlin adds beside one with default values. After the same parameters it takes a bit for each
 * that is to get its default, in as many {@code int}s as it needs, and then a marker.
 */
record KotlinDefaults(MethodHandle handle, MethodWiring wiring) {

    static Optional<KotlinDefaults> of(Executable creator) {
        int count = creator.getParameterCount();
        return Arrays.stream(creator.getDeclaringClass().getDeclaredConstructors())
                .filter(each -> count > 0 && each.isSynthetic() && each.getParameterCount() == count + masks(count) + 1)
                .filter(each -> isBeside(each.getParameterTypes(), creator.getParameterTypes()))
                .findFirst()
                .flatMap(found ->
                        FieldWiring.of(found).map(wiring -> new KotlinDefaults(MethodInvoker.spread(found), wiring)));
    }

    private static boolean isBeside(Class<?>[] added, Class<?>[] declared) {
        return Arrays.equals(added, 0, declared.length, declared, 0, declared.length)
                && added[added.length - 1].getName().equals("kotlin.jvm.internal.DefaultConstructorMarker");
    }

    private static int masks(int parameters) {
        return (parameters + Integer.SIZE - 1) / Integer.SIZE;
    }

    boolean hasDefault(int parameter) {
        return wiring.reassigns(parameter);
    }

    Object create(@Nullable Object[] arguments, IntPredicate isGiven) {
        int[] bits = new int[masks(arguments.length)];
        for (int i = 0; i < arguments.length; i++) {
            if (hasDefault(i) && !isGiven.test(i)) {
                bits[i / Integer.SIZE] |= 1 << (i % Integer.SIZE);
            }
        }
        @Nullable Object[] all = Arrays.copyOf(arguments, arguments.length + bits.length + 1);
        for (int i = 0; i < bits.length; i++) {
            all[arguments.length + i] = bits[i];
        }
        return requireNonNull(MethodInvoker.call(handle, all));
    }
}
