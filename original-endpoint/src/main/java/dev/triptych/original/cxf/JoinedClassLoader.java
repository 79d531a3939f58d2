package dev.triptych.original.cxf;

import java.io.IOException;
import java.net.URL;
import java.util.Enumeration;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Sees both CXF and a service's classes. CXF finds each through the thread's class loader, and in a program that embeds
 * Triptych the service's own loader does not have our CXF.
 */
final class JoinedClassLoader extends ClassLoader {
    private final ClassLoader service;

    private JoinedClassLoader(ClassLoader service) {
        super(JoinedClassLoader.class.getClassLoader());
        this.service = service;
    }

    static ClassLoader of(ClassLoader service) {
        ClassLoader own = JoinedClassLoader.class.getClassLoader();
        boolean seesOurs = Stream.iterate(service, Objects::nonNull, ClassLoader::getParent)
                .anyMatch(own::equals);
        return seesOurs ? service : new JoinedClassLoader(service);
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
        try {
            return service.loadClass(name);
        } catch (NoClassDefFoundError incomplete) {
            // CXF looks for Spring's servlet filter, which cannot be loaded in a program that has no servlet API.
            throw new ClassNotFoundException(name, incomplete);
        }
    }

    @Override
    protected @Nullable URL findResource(String name) {
        return service.getResource(name);
    }

    @Override
    protected Enumeration<URL> findResources(String name) throws IOException {
        return service.getResources(name);
    }
}
