package dev.triptych.embedding;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Prefers our own copy of each library to the program's. The exceptions are the types in which a service's class
 * speaks to us: an annotation that was loaded twice would be ignored, and it might be one that guards or hides.
 */
final class LibraryClassLoader extends URLClassLoader {
    private static final String SERVICES = "META-INF/services/";

    /** The JAX-RS API keeps one provider for the whole process, so the program's own must win. */
    private static final String JAX_RS_PROVIDER = SERVICES + "jakarta.ws.rs.ext.RuntimeDelegate";

    private static final List<String> SHARED = List.of(
            "dev.triptych.api.",
            ServerStarter.class.getName(),
            "org.slf4j.",
            "org.jspecify.",
            "jakarta.activation.",
            "jakarta.annotation.",
            "jakarta.inject.",
            "jakarta.jws.",
            "jakarta.servlet.",
            "jakarta.validation.",
            "jakarta.ws.rs.",
            "jakarta.xml.",
            "com.fasterxml.jackson.",
            "org.hibernate.validator.constraints.",
            "com.googlecode.jsonrpc4j.JsonRpcService",
            "com.googlecode.jsonrpc4j.JsonRpcMethod",
            "com.googlecode.jsonrpc4j.JsonRpcParam",
            "com.googlecode.jsonrpc4j.JsonRpcError");

    static {
        registerAsParallelCapable();
    }

    LibraryClassLoader(URL jar, ClassLoader program) {
        super("triptych", new URL[] {jar}, program);
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        if (!isPrivate(name)) {
            return fromProgramFirst(name, resolve);
        }
        synchronized (getClassLoadingLock(name)) {
            Class<?> loaded = findLoadedClass(name);
            return loaded != null ? loaded : findClass(name);
        }
    }

    private Class<?> fromProgramFirst(String name, boolean resolve) throws ClassNotFoundException {
        try {
            return super.loadClass(name, resolve);
        } catch (NoClassDefFoundError incomplete) {
            // CXF looks for Spring's servlet filter, which cannot be loaded in a program that has no servlet API.
            throw new ClassNotFoundException(name, incomplete);
        }
    }

    private boolean isPrivate(String className) {
        String file = className.replace('.', '/') + ".class";
        return SHARED.stream().noneMatch(className::startsWith)
                && findResource(file) != null
                && getPlatformClassLoader().getResource(file) == null;
    }

    @Override
    public @Nullable URL getResource(String name) {
        URL own = findResource(name);
        return own != null || extendsPrivateLibrary(name) ? own : super.getResource(name);
    }

    @Override
    public Enumeration<URL> getResources(String name) throws IOException {
        if (name.equals(JAX_RS_PROVIDER)) {
            return super.getResources(name);
        }
        List<URL> own = Collections.list(findResources(name));
        return own.isEmpty() && !extendsPrivateLibrary(name) ? super.getResources(name) : Collections.enumeration(own);
    }

    /** The program's plug-ins for its own copy of a library do not fit ours. */
    private boolean extendsPrivateLibrary(String resource) {
        return resource.startsWith(SERVICES) && isPrivate(resource.substring(SERVICES.length()));
    }
}
