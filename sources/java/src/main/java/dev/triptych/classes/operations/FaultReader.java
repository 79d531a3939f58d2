package dev.triptych.classes.operations;

import static java.util.Objects.requireNonNull;

import dev.triptych.api.ErrorCode;
import dev.triptych.api.ServiceException;
import dev.triptych.catalog.DeclaredFault;
import dev.triptych.classes.mapping.Declaration;
import dev.triptych.classes.mapping.TypeMapping;
import dev.triptych.classes.mapping.TypeMappingRegistry;
import dev.triptych.classes.operations.FaultTranslator.Rule;
import dev.triptych.classes.reflect.AnnotationUse;
import dev.triptych.classes.reflect.MergedAnnotations;
import dev.triptych.classes.reflect.MethodInvoker;
import dev.triptych.classes.reflect.PublicNames;
import dev.triptych.classes.reflect.ResolvedType;
import dev.triptych.classes.reflect.TypeHierarchy;
import dev.triptych.classes.reflect.UnpublishableException;
import jakarta.xml.ws.WebFault;
import java.lang.annotation.Annotation;
import java.lang.invoke.MethodHandle;
import java.lang.reflect.Method;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the exceptions that are part of a method's contract. One instance serves one service. */
final class FaultReader {
    private final ReaderSettings settings;
    private final TypeMappingRegistry mappings;
    private final Map<Class<?>, FaultTranslator.Fault> known = new HashMap<>();

    FaultReader(ReaderSettings settings, TypeMappingRegistry mappings) {
        this.settings = settings;
        this.mappings = mappings;
    }

    FaultTranslator read(ServiceMethod method) {
        List<Class<?>> thrown = method.declarations().stream()
                .flatMap(each -> Stream.of(each.getExceptionTypes()))
                .distinct()
                .toList();
        Map<Class<?>, Rule> rules = new LinkedHashMap<>();
        thrown.stream()
                .filter(exception ->
                        webFault(exception).isPresent() && !ServiceException.class.isAssignableFrom(exception))
                .forEach(exception -> rules.put(exception, declared(exception, "")));
        for (Annotation error : jsonRpcErrors(method)) {
            Class<?> exception = (Class<?>) requireNonNull(AnnotationUse.attribute(error, "exception"));
            if (!ServiceException.class.isAssignableFrom(exception)) {
                rules.put(exception, declared(exception, String.valueOf(AnnotationUse.attribute(error, "message"))));
            }
        }
        settings.errors().forEach((exception, code) -> {
            if (!rules.containsKey(exception) && mayThrow(thrown, exception)) {
                rules.put(
                        exception,
                        code == ErrorCode.REJECTED ? declared(exception, "") : new Rule(exception, code, "", null));
            }
        });
        return new FaultTranslator(List.copyOf(rules.values()));
    }

    private static boolean mayThrow(List<Class<?>> thrown, Class<?> exception) {
        return RuntimeException.class.isAssignableFrom(exception)
                || exception.isAssignableFrom(RuntimeException.class)
                || thrown.stream()
                        .anyMatch(each -> each.isAssignableFrom(exception) || exception.isAssignableFrom(each));
    }

    private static List<Annotation> jsonRpcErrors(ServiceMethod method) {
        return method.annotations()
                .find(ServiceClass.JSON_RPC + "Errors")
                .map(use -> (Annotation[]) use.attribute("value"))
                .map(List::of)
                .orElse(List.of());
    }

    private static Optional<WebFault> webFault(Class<?> exception) {
        return MergedAnnotations.of(exception).find(WebFault.class);
    }

    private Rule declared(Class<?> exception, String message) {
        ErrorCode code = TypeHierarchy.classesOf(exception).stream()
                .map(settings.errors()::get)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(ErrorCode.REJECTED);
        FaultTranslator.Fault fault =
                code == ErrorCode.INTERNAL ? null : known.computeIfAbsent(exception, this::faultOf);
        return new Rule(exception, code, message, fault);
    }

    private FaultTranslator.Fault faultOf(Class<?> exception) {
        Set<String> taken =
                known.values().stream().map(each -> each.declared().name()).collect(Collectors.toSet());
        String wanted =
                PublicNames.given(webFault(exception).map(WebFault::name)).orElse(exception.getSimpleName());
        String name = PublicNames.unique(PublicNames.identifier(wanted), taken);
        String doc = MergedAnnotations.of(exception).doc();
        try {
            Optional<Method> faultInfo = Stream.of(exception.getMethods())
                    .filter(method -> method.getName().equals("getFaultInfo") && method.getParameterCount() == 0)
                    .min(Comparator.comparing(Method::isBridge));
            if (faultInfo.isPresent()) {
                return withFaultInfo(name, doc, faultInfo.get());
            }
            TypeMapping own = TypeHierarchy.isOfThePlatform(exception)
                    ? null
                    : mappings.detailOf(exception).orElse(null);
            if (own != null) {
                return new FaultTranslator.Fault(
                        new DeclaredFault(name, doc, own.type()), thrown -> own.toValue(thrown, 0));
            }
        } catch (UnpublishableException problem) {
            settings.audit().warn("the fault " + exception.getName() + " has no detail: " + problem.getMessage());
        }
        return new FaultTranslator.Fault(new DeclaredFault(name, doc, null), thrown -> null);
    }

    private FaultTranslator.Fault withFaultInfo(String name, String doc, Method getter) {
        TypeMapping detail = mappings.of(
                ResolvedType.of(getter.getDeclaringClass()).resolve(getter.getGenericReturnType()),
                new Declaration(getter.getDeclaringClass(), "faultInfo", MergedAnnotations.of(getter)));
        MethodHandle handle = MethodInvoker.spread(getter);
        return new FaultTranslator.Fault(new DeclaredFault(name, doc, detail.type()), thrown -> {
            Object info = MethodInvoker.call(handle, thrown);
            return info == null ? null : detail.toValue(info, 0);
        });
    }
}
