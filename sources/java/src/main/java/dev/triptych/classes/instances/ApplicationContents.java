package dev.triptych.classes.instances;

import static java.util.Objects.requireNonNullElse;

import dev.triptych.classes.loading.JarScanner;
import dev.triptych.classes.reflect.JavaxTwins;
import dev.triptych.classes.reflect.MergedAnnotations;
import dev.triptych.classes.reflect.TypeHierarchy;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Application;
import jakarta.ws.rs.ext.Provider;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * What a JAX-RS application lists.
 *
 * @param resources each is a {@code Class}, or an object that the application made
 * @param providers likewise
 */
public record ApplicationContents(Application application, List<Object> resources, List<Object> providers) {
    private static final List<String> GUARDS = List.of(
            "jakarta.ws.rs.container.ContainerRequestFilter",
            "jakarta.ws.rs.container.DynamicFeature",
            "jakarta.ws.rs.core.Feature",
            "org.apache.cxf.feature.Feature",
            "org.apache.cxf.interceptor.Interceptor");

    /** An application that lists nothing stands for every resource and provider that is packaged with it. */
    @SuppressWarnings("deprecation")
    public static ApplicationContents of(Application application) {
        List<Object> listed = new ArrayList<>(requireNonNullElse(application.getSingletons(), Set.of()));
        Set<Class<?>> made = listed.stream().map(Object::getClass).collect(Collectors.toSet());
        requireNonNullElse(application.getClasses(), Set.<Class<?>>of()).stream()
                .filter(type -> !made.contains(type))
                .forEach(listed::add);
        if (listed.isEmpty()) {
            JarScanner.beside(application.getClass(), List.of("/ws/rs/", "Resource")).stream()
                    .filter(type -> !Modifier.isAbstract(type.getModifiers()))
                    .filter(type -> isResource(type) || type.isAnnotationPresent(Provider.class))
                    .forEach(listed::add);
        }
        listed.sort(Comparator.comparing(each -> classOf(each).getName()));
        return new ApplicationContents(
                application,
                listed.stream().filter(each -> isResource(classOf(each))).toList(),
                listed.stream().filter(each -> !isResource(classOf(each))).toList());
    }

    private static boolean isResource(Class<?> type) {
        return MergedAnnotations.of(TypeHierarchy.allOf(type)).has(Path.class);
    }

    private static Class<?> classOf(Object listed) {
        return listed instanceof Class<?> type ? type : listed.getClass();
    }

    public List<Class<?>> providerClasses() {
        return providers.stream().<Class<?>>map(ApplicationContents::classOf).toList();
    }

    /** The providers that may stop any request. One that is bound by name guards only what bears its annotation. */
    public List<Class<?>> guards() {
        boolean bindsAll = hasNameBinding(application.getClass());
        return providerClasses().stream()
                .filter(type -> GUARDS.stream().anyMatch(guard -> JavaxTwins.is(type, guard)))
                .filter(type -> bindsAll || !hasNameBinding(type))
                .toList();
    }

    private static boolean hasNameBinding(Class<?> type) {
        return MergedAnnotations.of(type).uses().stream()
                .anyMatch(use -> use.meta().has("jakarta.ws.rs.NameBinding"));
    }
}
