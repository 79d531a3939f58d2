package dev.triptych.original.providers;

import static java.util.stream.Collectors.joining;

import dev.triptych.catalog.SetupException;
import java.lang.reflect.InvocationTargetException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.cxf.common.injection.ResourceInjector;
import org.apache.cxf.resource.DefaultResourceManager;

/** One object of each class that {@code providers} lists, in its order. All of a service's addresses share them. */
public final class ProviderSet implements AutoCloseable {
    private final List<Object> providers;

    private ProviderSet(List<Object> providers) {
        this.providers = List.copyOf(providers);
    }

    /** Creates and starts the providers, or throws a {@link SetupException} with the problem of each. */
    public static ProviderSet load(List<String> classNames, ClassLoader loader) {
        List<Object> providers = new ArrayList<>();
        List<String> problems = new ArrayList<>();
        for (String name : classNames) {
            try {
                providers.add(create(name, loader));
            } catch (SetupException failure) {
                problems.add("the provider " + name + " " + failure.getMessage());
            }
        }
        ProviderSet loaded = new ProviderSet(providers);
        if (!problems.isEmpty()) {
            loaded.close();
            throw new SetupException(problems);
        }
        return loaded;
    }

    private static Object create(String name, ClassLoader loader) {
        try {
            Class<?> type = Class.forName(name, true, loader);
            if (Arrays.stream(ProviderKind.values()).noneMatch(kind -> kind.includes(type))) {
                throw new SetupException("is not a JAX-RS filter, exception mapper or entity provider,"
                        + " a JAX-WS handler, or a CXF interceptor or feature");
            }
            Object provider = type.getConstructor().newInstance();
            lifeCycle().construct(provider);
            return provider;
        } catch (ClassNotFoundException missing) {
            throw new SetupException("is not on the class path. Name its jar under 'jar'.");
        } catch (InvocationTargetException failure) {
            throw new SetupException("failed in its constructor: " + failure.getCause());
        } catch (ReflectiveOperationException unusable) {
            throw new SetupException("must be a public class with a public constructor that takes no arguments");
        } catch (LinkageError incomplete) {
            throw new SetupException("cannot be loaded: " + incomplete + ". List every jar that it needs under 'jar'.");
        }
    }

    private static ResourceInjector lifeCycle() {
        return new ResourceInjector(new DefaultResourceManager());
    }

    public List<Object> all() {
        return providers;
    }

    /** Those that are of any of these kinds. */
    public List<Object> of(ProviderKind... kinds) {
        return providers.stream()
                .filter(provider -> Arrays.stream(kinds).anyMatch(kind -> kind.includes(provider.getClass())))
                .toList();
    }

    /** For a message. */
    public static String names(List<Object> providers) {
        return providers.stream()
                .map(provider -> provider.getClass().getSimpleName())
                .collect(joining(", "));
    }

    @Override
    public void close() {
        providers.forEach(provider -> lifeCycle().destroy(provider));
    }
}
