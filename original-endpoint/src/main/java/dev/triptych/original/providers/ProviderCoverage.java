package dev.triptych.original.providers;

import static java.util.Objects.requireNonNullElseGet;

import dev.triptych.catalog.Operation;
import dev.triptych.catalog.OperationBuilder;
import dev.triptych.catalog.Protocol;
import dev.triptych.catalog.Service;
import dev.triptych.source.ServiceOptions;
import dev.triptych.source.SourceContext;
import jakarta.ws.rs.NameBinding;
import jakarta.ws.rs.RuntimeType;
import jakarta.ws.rs.container.DynamicFeature;
import jakarta.ws.rs.container.ResourceInfo;
import jakarta.ws.rs.core.Feature;
import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.cxf.jaxrs.impl.ConfigurableImpl;
import org.apache.cxf.jaxrs.impl.FeatureContextImpl;

/**
 * Decides which generated protocols a service keeps. Any filter, handler or interceptor may be a guard, so a protocol
 * on which none of them runs is off, unless {@code protocols} lists it.
 */
public final class ProviderCoverage {
    private final List<Object> filters;
    private final List<Object> interceptors;

    public ProviderCoverage(ProviderSet providers) {
        this.filters = providers.of(ProviderKind.FILTER);
        this.interceptors =
                providers.of(ProviderKind.HANDLER, ProviderKind.INTERCEPTOR, ProviderKind.CXF_FEATURE).stream()
                        .filter(provider -> !isValidation(provider))
                        .toList();
    }

    /** Whether this is one of CXF's features for Bean Validation, which the generated protocols do by themselves. */
    public static boolean isValidation(Object provider) {
        return provider.getClass().getName().matches("org\\.apache\\.cxf\\..*BeanValidationFeature");
    }

    /** What runs on REST. */
    public List<Object> filters() {
        return filters;
    }

    /** What runs on SOAP: handlers, interceptors and CXF's features. */
    public List<Object> interceptors() {
        return interceptors;
    }

    /** The service without the protocols that would pass its providers by. */
    public Service restrict(Service service, SourceContext context) {
        interceptors.stream()
                .filter(provider -> ProviderKind.INTERCEPTOR.includes(provider.getClass()))
                .filter(InterceptorInstaller::isOutwardByName)
                .forEach(interceptor -> context.warn(interceptor.getClass().getName()
                        + " sees replies only, as its name says. If it is meant for requests, rename it."));
        if (filters.isEmpty() && interceptors.isEmpty()) {
            return service;
        }
        ServiceOptions options = context.options();
        Set<Protocol> open = requireNonNullElseGet(options.protocols(), () -> covered(context));
        if (!options.listsChains()) {
            context.leaveOut("chains", "its providers cannot run on their steps, and 'protocols' does not list chains");
        }
        return service.withOperations(service.operations().stream()
                .map(operation -> restricted(operation, open, options.listsChains()))
                .toList());
    }

    private Set<Protocol> covered(SourceContext context) {
        Set<Protocol> covered = EnumSet.noneOf(Protocol.class);
        List<Object> methodBound =
                filters.stream().filter(ProviderCoverage::looksAtMethods).toList();
        if (!methodBound.isEmpty()) {
            context.warn("the generated protocols are off, since " + ProviderSet.names(methodBound)
                    + " goes by the Java method, which only the original path shows it."
                    + " To open some all the same, list them under 'protocols'.");
        } else {
            if (!filters.isEmpty()) {
                covered.add(Protocol.REST);
            }
            if (!interceptors.isEmpty()) {
                covered.add(Protocol.SOAP);
            }
        }
        if (covered.size() > 1) {
            context.warn("REST runs only " + ProviderSet.names(filters) + ", and SOAP only "
                    + ProviderSet.names(interceptors) + ". If a guard has no counterpart on the other protocol,"
                    + " turn that one off. Either way, list the protocols that you want under 'protocols'.");
        }
        EnumSet.complementOf(EnumSet.copyOf(covered))
                .forEach(protocol -> context.leaveOut(
                        protocol.label(), "its providers cannot run there, and 'protocols' does not list it"));
        return covered;
    }

    private static Operation restricted(Operation operation, Set<Protocol> open, boolean inChains) {
        Set<Protocol> kept = new HashSet<>(operation.protocols());
        kept.retainAll(open);
        OperationBuilder builder = operation.toBuilder().protocols(kept);
        return (inChains ? builder : builder.with(Operation.Trait.NOT_IN_CHAINS)).build();
    }

    /** Whether a filter has a name binding, and so runs only on the methods that have it too. */
    public static boolean isNameBound(Object filter) {
        return Arrays.stream(filter.getClass().getAnnotations())
                .anyMatch(annotation -> annotation.annotationType().isAnnotationPresent(NameBinding.class));
    }

    /** On the generated REST such a filter would find no annotation of the service's, and let everything through. */
    private static boolean looksAtMethods(Object filter) {
        if (filter instanceof DynamicFeature) {
            return true;
        }
        for (Class<?> type = filter.getClass(); type != null; type = type.getSuperclass()) {
            if (Arrays.stream(type.getDeclaredFields()).map(Field::getType).anyMatch(ResourceInfo.class::equals)) {
                return true;
            }
        }
        return filter instanceof Feature feature
                && registeredBy(feature).stream().anyMatch(ProviderCoverage::looksAtMethods);
    }

    private static Set<Object> registeredBy(Feature feature) {
        FeatureContextImpl context = new FeatureContextImpl();
        context.setConfigurable(new ConfigurableImpl<>(context, RuntimeType.SERVER));
        feature.configure(context);
        return context.getConfiguration().getInstances();
    }
}
