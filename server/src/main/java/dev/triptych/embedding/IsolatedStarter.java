package dev.triptych.embedding;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Starts the server from the copy of {@code triptych.jar} that {@code dev.triptych:server} holds. Frameworks such as
 * Spring Boot configure themselves by what is on the class path, and replace its versions with their own.
 */
public final class IsolatedStarter implements ServerStarter {
    private static final String BUNDLE = "triptych.jar";
    private static final String STARTER = "dev.triptych.embedding.GatewayStarter";

    /** A class that a program has only if it has all of our modules, as it does with {@code triptych.jar} itself. */
    private static final String MODULES = "/dev/triptych/rpc/RpcEndpoint.class";

    /** One for the life of the program, since drivers and native libraries cannot be unloaded. */
    private static @Nullable ClassLoader libraries;

    @Override
    public RunningServer start(@Nullable Path config, Map<String, String> settings, Map<String, Object> services) {
        if (IsolatedStarter.class.getResource(MODULES) != null) {
            return starterIn(IsolatedStarter.class.getClassLoader()).start(config, settings, services);
        }
        // The JDK's one search for drivers must find the program's own, and not ours in their place.
        DriverManager.getDrivers();
        ClassLoader loader = libraries();
        Thread thread = Thread.currentThread();
        ClassLoader before = thread.getContextClassLoader();
        // Libraries find their parts through it, and each thread that the server starts inherits it.
        thread.setContextClassLoader(loader);
        try {
            return starterIn(loader).start(config, settings, services);
        } finally {
            thread.setContextClassLoader(before);
        }
    }

    private static ServerStarter starterIn(ClassLoader loader) {
        try {
            return loader.loadClass(STARTER)
                    .asSubclass(ServerStarter.class)
                    .getConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException broken) {
            throw new IllegalStateException("dev.triptych:server is damaged; download or build it again", broken);
        }
    }

    private static synchronized ClassLoader libraries() {
        if (libraries == null) {
            libraries = new LibraryClassLoader(unpack(), IsolatedStarter.class.getClassLoader());
        }
        return libraries;
    }

    /** The JDK cannot read a jar inside a jar. */
    private static URL unpack() {
        try (InputStream bundle = IsolatedStarter.class.getResourceAsStream(BUNDLE)) {
            if (bundle == null) {
                throw new IllegalStateException(
                        "dev.triptych:server lacks its " + BUNDLE + "; build it with 'mvn package'");
            }
            Path folder = Files.createTempDirectory("triptych-");
            Path jar = folder.resolve(BUNDLE);
            folder.toFile().deleteOnExit();
            jar.toFile().deleteOnExit();
            Files.copy(bundle, jar);
            return jar.toUri().toURL();
        } catch (IOException failure) {
            throw new IllegalStateException(
                    "Could not unpack Triptych's libraries into " + System.getProperty("java.io.tmpdir")
                            + "; set java.io.tmpdir to a folder that can be written",
                    failure);
        }
    }
}
