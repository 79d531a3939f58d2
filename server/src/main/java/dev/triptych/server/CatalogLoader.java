package dev.triptych.server;

import dev.triptych.accounts.AccountManager;
import dev.triptych.catalog.Catalog;
import dev.triptych.catalog.Service;
import dev.triptych.catalog.SetupException;
import dev.triptych.classes.JavaServiceReader;
import dev.triptych.config.ServiceSettings;
import dev.triptych.config.ServerSettings;
import dev.triptych.library.BuiltInLibrary;
import dev.triptych.storage.Database;
import dev.triptych.storage.JdbcUrl;
import dev.triptych.tables.TableService;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The catalog that the settings describe, with what had to be opened to read it. */
public final class CatalogLoader implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(CatalogLoader.class);

    private final ServerSettings settings;
    private final Consumer<String> warnings;
    private final Map<JdbcUrl, Database> databases = new LinkedHashMap<>();
    private final Map<List<Path>, ClassLoader> loaders = new HashMap<>();
    private final Deque<AutoCloseable> opened = new ArrayDeque<>();
    private final Catalog catalog;

    /**
     * Reads every service.
     *
     * @throws SetupException listing the problems of all of them
     */
    CatalogLoader(ServerSettings settings, BuiltInLibrary library, Database own, Consumer<String> warnings) {
        this.settings = settings;
        this.warnings = warnings;
        if (own.isOpen()) {
            databases.put(own.url(), own);
        }
        try {
            this.catalog = read(library);
        } catch (RuntimeException failure) {
            close();
            throw failure;
        }
    }

    /** Reads the catalog alone. Triptych's own database is neither made nor opened. */
    public static CatalogLoader offline(ServerSettings settings, Consumer<String> warnings) {
        Database own = Database.unopened(settings.database());
        return new CatalogLoader(settings, new BuiltInLibrary(own, new AccountManager(own, settings.accounts())), own, warnings);
    }

    /** What keeps these settings' services from being published. */
    public static List<String> problemsOf(ServerSettings settings) {
        try {
            offline(settings, warning -> {}).close();
            return List.of();
        } catch (SetupException failure) {
            return failure.problems();
        }
    }

    public Catalog catalog() {
        return catalog;
    }

    private Catalog read(BuiltInLibrary library) {
        List<String> problems = new ArrayList<>();
        List<Service> services = new ArrayList<>();
        services.add(library.service(
                () -> databases.values().stream().allMatch(Database::isHealthy), settings.libraryLongsAsStrings()));
        for (ServiceSettings service : settings.services()) {
            String place = service.place() + ": ";
            try {
                services.add(read(service, warning -> warnings.accept(place + warning)));
            } catch (SetupException failure) {
                failure.problems().forEach(problem -> problems.add(place + problem));
            } catch (LinkageError | TypeNotPresentException incomplete) {
                problems.add(place + "its class cannot be loaded: " + incomplete
                        + ". List every jar that it needs under 'jar'.");
            }
        }
        SetupException.throwIfAny(problems);
        return new Catalog(services, settings.operationAliases());
    }

    private Service read(ServiceSettings service, Consumer<String> warn) {
        if (service instanceof ServiceSettings.Tables tables) {
            Database database = databases.computeIfAbsent(
                    tables.database(), url -> keep(Database.open(url, settings.queryTimeout())));
            return TableService.read(tables.identity(), database, tables.map(), warn);
        }
        if (service instanceof ServiceSettings.JavaObject given) {
            return JavaServiceReader.read(given.identity(), given.access(), List.of(given.object()));
        }
        ServiceSettings.JavaClass named = (ServiceSettings.JavaClass) service;
        Object object = JavaServiceReader.instantiate(named.className(), loaders.computeIfAbsent(named.jars(), this::loader));
        if (object instanceof AutoCloseable closeable) {
            opened.push(closeable);
        }
        return JavaServiceReader.read(named.identity(), named.access(), List.of(object));
    }

    private ClassLoader loader(List<Path> jars) {
        URL[] urls = new URL[jars.size()];
        try {
            for (int i = 0; i < urls.length; i++) {
                urls[i] = jars.get(i).toUri().toURL();
            }
        } catch (MalformedURLException impossible) {
            throw new IllegalStateException(impossible);
        }
        return keep(new URLClassLoader(urls, CatalogLoader.class.getClassLoader()));
    }

    private <T extends AutoCloseable> T keep(T resource) {
        opened.push(resource);
        return resource;
    }

    @Override
    public void close() {
        while (!opened.isEmpty()) {
            try {
                opened.pop().close();
            } catch (Exception failure) {
                LOG.warn("A service could not be closed", failure);
            }
        }
    }
}
