package dev.triptych.classes.beans;

import static java.util.Objects.requireNonNull;

import dev.triptych.classes.reflect.MethodInvoker;
import java.lang.invoke.MethodHandle;
import java.lang.reflect.Executable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Builds objects: it calls a creator, sets the other properties, and finishes if what it has is a builder. */
public final class BeanCreator {
    /** Sets the property at this position, through a setter or a field of this type. */
    record Writer(int property, MethodHandle handle, Class<?> type) {}

    private final MethodHandle creator;
    private final Class<?>[] parameterTypes;
    private final int[] properties;
    private final @Nullable KotlinDefaults defaults;
    private final List<Writer> writers;
    private final @Nullable MethodHandle build;

    /** @param properties the position of the property that each of the creator's parameters takes */
    BeanCreator(Executable creator, int[] properties, List<Writer> writers, @Nullable MethodHandle build) {
        this.creator = MethodInvoker.spread(creator);
        this.parameterTypes = creator.getParameterTypes();
        this.properties = properties.clone();
        this.defaults = KotlinDefaults.of(creator).orElse(null);
        this.writers = List.copyOf(writers);
        this.build = build;
    }

    /** Both arrays are in the order of {@link BeanModel#properties}. A property that is not set keeps its default. */
    public Object create(@Nullable Object[] values, boolean[] isSet) {
        Object made = construct(values, isSet);
        for (Writer writer : writers) {
            if (isSet[writer.property()]) {
                Object returned = MethodInvoker.call(
                        writer.handle(), made, ValueFit.fitted(values[writer.property()], writer.type()));
                if (build != null && made.getClass().isInstance(returned)) {
                    made = requireNonNull(returned);
                }
            }
        }
        return build == null ? made : requireNonNull(MethodInvoker.call(build, made));
    }

    /** Sets one property of a finished object, if it has a setter or a field for that. */
    public void set(Object bean, int property, Object value) {
        for (Writer writer : writers) {
            if (build == null && writer.property() == property) {
                MethodInvoker.call(writer.handle(), bean, value);
            }
        }
    }

    private Object construct(@Nullable Object[] values, boolean[] isSet) {
        @Nullable Object[] arguments = new Object[properties.length];
        for (int i = 0; i < arguments.length; i++) {
            arguments[i] = ValueFit.fitted(values[properties[i]], parameterTypes[i]);
        }
        return defaults == null
                ? requireNonNull(MethodInvoker.call(creator, arguments))
                : defaults.create(arguments, parameter -> isSet[properties[parameter]]);
    }
}
