package dev.triptych.classes.operations;

import dev.triptych.api.FieldError;
import dev.triptych.catalog.CallScope;
import dev.triptych.catalog.OperationHandler;
import dev.triptych.classes.audit.AnnotationAudit;
import dev.triptych.classes.instances.ServiceObject;
import dev.triptych.classes.reflect.MethodInvoker;
import java.lang.invoke.MethodHandle;
import java.lang.reflect.Method;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs a Java method as an operation. */
final class MethodHandler implements OperationHandler {
    private final ServiceObject object;
    private final MethodHandle handle;
    private final List<ArgumentSource> sources;
    private final ParameterValidator validator;
    private final ResultBinding result;
    private final FaultTranslator faults;

    MethodHandler(
            OfferedMethod offered,
            List<ArgumentSource> sources,
            ResultBinding result,
            FaultTranslator faults,
            AnnotationAudit audit) {
        this.object = offered.object();
        Method callable = object.callable(offered.method().declarations()).orElseThrow();
        this.handle = MethodInvoker.spread(callable);
        this.sources = List.copyOf(sources);
        this.validator = new ParameterValidator(offered, callable, sources, audit);
        this.result = result;
        this.faults = faults;
    }

    @Override
    public List<FieldError> validate(@Nullable Object[] arguments) {
        return validator.validate(arguments);
    }

    @Override
    public @Nullable Object invoke(CallScope scope, @Nullable Object[] arguments) {
        try {
            return object.serve(scope, receiver -> {
                @Nullable Object[] java = new Object[sources.size() + 1];
                java[0] = receiver;
                for (int i = 0; i < sources.size(); i++) {
                    java[i + 1] = sources.get(i).argument(scope, arguments);
                }
                return result.toValue(MethodInvoker.call(handle, java), java);
            });
        } catch (RuntimeException failure) {
            throw faults.translate(failure);
        }
    }
}
