package dev.triptych.classes;

import dev.triptych.api.FieldError;
import dev.triptych.api.ServiceException;
import dev.triptych.catalog.CallScope;
import dev.triptych.catalog.Field;
import dev.triptych.catalog.OperationHandler;
import dev.triptych.catalog.RecordType;
import dev.triptych.catalog.RecordValue;
import java.lang.invoke.MethodHandle;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Runs a Java method as an operation. */
final class MethodHandler implements OperationHandler {

    /** Where one of the method's arguments comes from. */
    sealed interface Source {}

    /** From the operation's parameter at this position. */
    record Published(int index, FieldBinding binding) implements Source {}

    /** From Triptych. */
    enum Supplied implements Source {
        CALLER,
        SESSION
    }

    private final ServiceMethod method;
    private final MethodHandle handle;
    private final List<Source> sources;
    private final @Nullable FieldBinding result;
    private final List<Published> published;
    private final Map<Integer, Field> fieldsByPosition = new HashMap<>();
    private final boolean needsValidator;
    private final boolean flat;

    /** @param result null for a void method */
    MethodHandler(ServiceMethod method, List<Source> sources, @Nullable FieldBinding result) {
        this.method = method;
        this.handle = MethodInvoker.spread(method.method());
        this.sources = List.copyOf(sources);
        this.result = result;
        this.published = sources.stream()
                .filter(Published.class::isInstance)
                .map(Published.class::cast)
                .toList();
        published.forEach(each ->
                fieldsByPosition.put(sources.indexOf(each), each.binding().field()));
        this.flat = published.stream()
                        .filter(each -> each.binding().field().type() instanceof RecordType)
                        .count()
                == 1;
        this.needsValidator = published.stream().anyMatch(each -> each.binding().needsValidator())
                || method.annotations().all().stream()
                        .anyMatch(annotation -> DeclaredConstraints.isConstraint(annotation)
                                && !annotation.annotationType().getName().startsWith("jakarta."));
        if (needsValidator) {
            BeanValidator.rehearse(() -> BeanValidator.ofParameters(
                    method.service(), method.method(), new Object[sources.size()], fieldsByPosition));
        }
    }

    @Override
    public List<FieldError> validate(@Nullable Object[] arguments) {
        List<FieldError> errors = new ArrayList<>();
        for (Published parameter : published) {
            Object value = arguments[parameter.index()];
            if (value != null) {
                String path = flat && value instanceof RecordValue
                        ? ""
                        : parameter.binding().field().name();
                parameter.binding().mapping().validate(value, path, errors);
            }
        }
        if (needsValidator) {
            @Nullable Object[] java = new Object[sources.size()];
            for (int i = 0; i < java.length; i++) {
                if (sources.get(i) instanceof Published parameter) {
                    java[i] = parameter.binding().toJavaIfPossible(arguments[parameter.index()]);
                }
            }
            errors.addAll(BeanValidator.ofParameters(method.service(), method.method(), java, fieldsByPosition));
        }
        return errors;
    }

    @Override
    public @Nullable Object invoke(CallScope scope, @Nullable Object[] arguments) {
        @Nullable Object[] java = new Object[sources.size() + 1];
        java[0] = method.service();
        for (int i = 0; i < sources.size(); i++) {
            Source source = sources.get(i);
            if (source instanceof Published parameter) {
                java[i + 1] = parameter.binding().toJava(arguments[parameter.index()]);
            } else {
                java[i + 1] = source == Supplied.CALLER ? scope.caller() : scope;
            }
        }
        Object returned = MethodInvoker.inLoader(
                method.service().getClass().getClassLoader(), () -> MethodInvoker.call(handle, java));
        if (result == null) {
            return null;
        }
        Object value = result.toValue(returned);
        if (value == null) {
            throw ServiceException.notFound(method.publicName() + " found nothing");
        }
        return value;
    }
}
