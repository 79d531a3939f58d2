package dev.triptych.original;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.triptych.catalog.SetupException;
import dev.triptych.classes.OriginalClasses;
import dev.triptych.classes.OriginalClasses.Target;
import dev.triptych.original.admission.CallerParameters;
import dev.triptych.original.admission.FrontEnd;
import dev.triptych.original.admission.Supertypes;
import dev.triptych.original.cxf.CxfRuntime;
import dev.triptych.original.jaxrs.JaxRsFrontEnd;
import dev.triptych.original.jaxws.JaxWsFrontEnd;
import dev.triptych.original.jsonrpc.JsonRpcFrontEnd;
import dev.triptych.original.providers.ProviderCoverage;
import dev.triptych.original.providers.ProviderKind;
import dev.triptych.original.providers.ProviderSet;
import dev.triptych.source.SourceContext;
import jakarta.jws.WebService;
import jakarta.xml.ws.WebServiceContext;
import jakarta.xml.ws.WebServiceProvider;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Starts the libraries that a service's classes are written for, and warns of what they will not do. */
final class FrontEndFactory {
    private final OriginalClasses classes;
    private final ProviderSet providers;
    private final Supplier<CxfRuntime> cxf;
    private final SourceContext context;
    private final String path;

    FrontEndFactory(OriginalClasses classes, ProviderSet providers, Supplier<CxfRuntime> cxf, SourceContext context) {
        this.classes = classes;
        this.providers = providers;
        this.cxf = cxf;
        this.context = context;
        this.path = requireNonNull(context.options().originalPath());
    }

    /** In the order in which they are offered a request. */
    List<FrontEnd> start() {
        List<Target> soap = targets(FrontEndFactory::isJaxWs);
        List<Target> rest = targets(FrontEndFactory::isJaxRs);
        // jsonrpc4j needs no annotations, so a class with none is its own.
        List<Target> jsonRpc = targets(
                type -> (!isJaxWs(type) && !isJaxRs(type) && rest.isEmpty()) || JsonRpcFrontEnd.isAnnotated(type));
        warnOfIgnored();

        List<FrontEnd> frontEnds = new ArrayList<>();
        if (!soap.isEmpty()) {
            List<Object> handlers =
                    providers.of(ProviderKind.HANDLER, ProviderKind.INTERCEPTOR, ProviderKind.CXF_FEATURE);
            frontEnds.add(new JaxWsFrontEnd(cxf.get(), path, sole(soap, "JAX-WS"), classes.loader(), handlers));
        }
        if (!jsonRpc.isEmpty()) {
            String service = context.options().identity().name();
            JsonRpcFrontEnd frontEnd =
                    new JsonRpcFrontEnd(service, path, sole(jsonRpc, "jsonrpc4j"), classes.loader(), context.limits());
            context.closeLater(frontEnd);
            frontEnds.add(frontEnd);
        }
        if (!rest.isEmpty()) {
            frontEnds.add(new JaxRsFrontEnd(cxf.get(), path, classes, rest, providers));
        }
        if (!soap.isEmpty() || !rest.isEmpty()) {
            classes.injectContexts(
                    type -> type == WebServiceContext.class ? JaxWsFrontEnd.context() : JaxRsFrontEnd.context(type));
        }
        return frontEnds;
    }

    private List<Target> targets(Predicate<Class<?>> wanted) {
        return classes.targets().stream()
                .filter(target -> wanted.test(target.type()))
                .toList();
    }

    private static Target sole(List<Target> targets, String library) {
        if (targets.size() > 1) {
            throw new SetupException(library + " serves one class at a path, but 'class' lists "
                    + targets.stream().map(target -> target.type().getName()).collect(joining(" and "))
                    + ". Give each a service of its own.");
        }
        return targets.get(0);
    }

    private static boolean isJaxWs(Class<?> type) {
        return Supertypes.of(type)
                .anyMatch(each -> each.isAnnotationPresent(WebService.class)
                        || each.isAnnotationPresent(WebServiceProvider.class));
    }

    /** CXF takes a class with no path of its own as the root, so its methods count too. */
    private static boolean isJaxRs(Class<?> type) {
        return Supertypes.of(type)
                .flatMap(each -> Stream.concat(Stream.of(each), Arrays.stream(each.getDeclaredMethods())))
                .flatMap(element -> Arrays.stream(element.getAnnotations()))
                .map(Annotation::annotationType)
                .anyMatch(annotation -> annotation == jakarta.ws.rs.Path.class
                        || annotation.isAnnotationPresent(jakarta.ws.rs.HttpMethod.class));
    }

    private void warnOfIgnored() {
        List<Method> methods = classes.targets().stream()
                .flatMap(target -> Supertypes.of(target.type()))
                .flatMap(each -> Arrays.stream(each.getMethods()))
                .toList();
        warn(
                methods.stream().filter(CallerParameters::in),
                "is refused at the original path, where nothing would fill or check a Caller, a Session or @Self."
                        + " Use WebServiceContext or SecurityContext there.");
        warn(
                methods.stream().filter(method -> hasParameter(method, "jakarta.ws.rs.sse.")),
                "cannot send events, since a reply at an original path is sent whole. Name it under 'exclude'.");
        if (providers.all().stream().noneMatch(ProviderCoverage::isValidation)) {
            warn(
                    methods.stream().filter(FrontEndFactory::isConstrained),
                    "is not validated at the original path, as on the stock library. For CXF to do that, add its"
                            + " BeanValidationFeature or JAXRSBeanValidationFeature to 'providers'.");
        }
    }

    private void warn(Stream<Method> methods, String phrase) {
        methods.map(Method::getName)
                .filter(name -> !context.options().excludes(name))
                .distinct()
                .sorted()
                .reduce((first, next) -> first + ", " + next)
                .ifPresent(names -> context.warn((names.contains(",") ? "each of " : "") + names + " " + phrase));
    }

    private static boolean hasParameter(Method method, String packagePrefix) {
        return Arrays.stream(method.getParameterTypes())
                .anyMatch(type -> type.getName().startsWith(packagePrefix));
    }

    private static boolean isConstrained(Method method) {
        return Arrays.stream(method.getParameterAnnotations())
                .flatMap(Arrays::stream)
                .map(Annotation::annotationType)
                .anyMatch(annotation -> annotation == jakarta.validation.Valid.class
                        || annotation.isAnnotationPresent(jakarta.validation.Constraint.class));
    }
}
