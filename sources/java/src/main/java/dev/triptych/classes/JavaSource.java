package dev.triptych.classes;

import dev.triptych.catalog.AccessRule;
import dev.triptych.catalog.Service;
import dev.triptych.catalog.SetupException;
import dev.triptych.source.ConfigSection;
import dev.triptych.source.ConfigValue;
import dev.triptych.source.ConfiguredService;
import dev.triptych.source.ServiceSource;
import dev.triptych.source.SourceContext;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Publishes Java classes: the entries of {@code services} that have {@code class}, and an embedding program's objects. */
public final class JavaSource implements ServiceSource {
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
        AccessRule access = entry.get("access", ConfigValue::access).orElse(null);
        return entry.text(key())
                .filter(name -> !jars.isEmpty() || !entry.has("jar"))
                .map(name -> context -> read(() -> instantiate(name, jars, context), access, context));
    }

    /** Reads the keys of an object that an embedding program made. */
    public static ConfiguredService ofObject(ConfigSection entry, Object object) {
        AccessRule access = entry.get("access", ConfigValue::access).orElse(null);
        return context -> read(() -> object, access, context);
    }

    private static Service read(Supplier<Object> object, @Nullable AccessRule access, SourceContext context) {
        try {
            return JavaServiceReader.read(context.options().identity(), access, List.of(object.get()));
        } catch (LinkageError | TypeNotPresentException incomplete) {
            throw new SetupException(
                    "its class cannot be loaded: " + incomplete + ". List every jar that it needs under 'jar'.");
        }
    }

    private static Object instantiate(String className, List<Path> jars, SourceContext context) {
        Object object = JavaServiceReader.instantiate(className, classLoader(jars, context));
        if (object instanceof AutoCloseable closeable) {
            context.closeLater(closeable);
        }
        return object;
    }

    /** The loader of these jars. Services that list the same jars share one. */
    public static ClassLoader classLoader(List<Path> jars, SourceContext context) {
        return context.shared(
                jars,
                URLClassLoader.class,
                () -> new URLClassLoader(
                        jars.stream().map(JavaSource::url).toArray(URL[]::new), JavaSource.class.getClassLoader()));
    }

    private static URL url(Path jar) {
        try {
            return jar.toUri().toURL();
        } catch (MalformedURLException impossible) {
            throw new IllegalStateException(impossible);
        }
    }
}
