package dev.triptych.classes.operations;

import dev.triptych.catalog.CallScope;
import dev.triptych.classes.mapping.FieldBinding;
import dev.triptych.classes.reflect.MethodInvoker;
import java.lang.invoke.MethodHandle;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Where one of a method's arguments comes from. */
sealed interface ArgumentSource {
    @Nullable
    Object argument(CallScope scope, @Nullable Object[] bound);

    /**
     * From the operation's parameter at this position.
     *
     * @param emptyHolder makes the {@code Holder} that the method is to fill, if the parameter is one
     */
    record Published(
            int index, FieldBinding binding, @Nullable MethodHandle emptyHolder) implements ArgumentSource {
        @Override
        public @Nullable Object argument(CallScope scope, @Nullable Object[] bound) {
            Object java = binding.toJava(bound[index]);
            return java == null && emptyHolder != null ? MethodInvoker.call(emptyHolder) : java;
        }
    }

    /** From Triptych. */
    record Supplied(Function<CallScope, Object> supplier) implements ArgumentSource {
        @Override
        public Object argument(CallScope scope, @Nullable Object[] bound) {
            return supplier.apply(scope);
        }
    }
}
