package dev.triptych.classes;

import static java.util.Objects.requireNonNullElse;

import dev.triptych.classes.loading.MigratingClassLoader;
import dev.triptych.source.ConfigSection;
import dev.triptych.source.ConfigValue;
import dev.triptych.source.ConfiguredService;
import dev.triptych.source.ServiceSource;
import dev.triptych.source.SourceContext;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Publishes Java classes: the entries of {@code services} that have {@code class}, and an embedding program's objects. */
public final class JavaSource implements ServiceSource {
    private record LoaderKey(List<Path> jars, boolean keepsOwnApis) {}

    @Override
    public String key() {
        return "class";
    }

    @Override
    public boolean publishes(String address) {
        return false;
    }

    @Override
    public Optional<ConfiguredService> configure(ConfigSection entry) {
        List<Path> jars = entry.list("jar", ConfigValue::existingPath);
        List<String> classes = entry.list(key(), ConfigValue::text);
        JavaSettings settings = JavaSettings.read(entry);
        boolean hasProviders = entry.has("providers");
        if (classes.isEmpty()) {
            entry.problem(key(), "must name a class, or several");
            return Optional.empty();
        }
        if (jars.isEmpty() && entry.has("jar")) {
            return Optional.empty();
        }
        return Optional.of(context -> {
            // Where Triptych's own CXF runs the classes, they must use its APIs.
            boolean keepsOwnApis = context.options().originalPath() == null
                    && !hasProviders
                    && MigratingClassLoader.bringJavaxLibrary(jars);
            return new JavaServiceLoader(settings, context, classLoader(new LoaderKey(jars, keepsOwnApis), context))
                    .ofClasses(classes);
        });
    }

    /** Reads the keys of an object that an embedding program made. */
    public static ConfiguredService ofObject(ConfigSection entry, Object object) {
        JavaSettings settings = JavaSettings.read(entry);
        ClassLoader loader = requireNonNullElse(object.getClass().getClassLoader(), JavaSource.class.getClassLoader());
        return context -> new JavaServiceLoader(settings, context, loader).ofObject(object);
    }

    /** The loader of these jars, which turns {@code javax} into {@code jakarta}. Services that list the same jars share one. */
    public static ClassLoader classLoader(List<Path> jars, SourceContext context) {
        return classLoader(new LoaderKey(jars, false), context);
    }

    private static ClassLoader classLoader(LoaderKey key, SourceContext context) {
        return context.shared(
                key,
                MigratingClassLoader.class,
                () -> new MigratingClassLoader(key.jars(), JavaSource.class.getClassLoader(), key.keepsOwnApis()));
    }
}
