package dev.triptych.server;

import dev.triptych.accounts.AccountManager;
import dev.triptych.catalog.Catalog;
import dev.triptych.catalog.Service;
import dev.triptych.catalog.SetupException;
import dev.triptych.config.ServerSettings;
import dev.triptych.config.ServiceSettings;
import dev.triptych.contracts.PublishedSurface;
import dev.triptych.library.BuiltInLibrary;
import dev.triptych.original.HostedService;
import dev.triptych.sql.database.Database;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Loads the catalog that the settings describe, and holds what had to be opened for it. */
public final class CatalogLoader implements AutoCloseable {
    private final SourceResources resources = new SourceResources();
    private final List<LoadedService> services = new ArrayList<>();
    private final ServerSettings settings;
    private final Consumer<String> warnings;
    private final boolean serving;
    private final Catalog catalog;

    /**
     * Reads every service.
     *
     * @throws SetupException listing the problems of all of them
     */
    CatalogLoader(ServerSettings settings, BuiltInLibrary library, Database own, Consumer<String> warnings) {
        this.settings = settings;
        this.warnings = warnings;
        this.serving = own.isOpen();
        if (serving) {
            resources.lend(own.url(), own);
            resources.watchHealth(own.url(), own::isHealthy);
        }
        try {
            this.catalog = read(library);
            OriginalPathChecker.check(hosted(), catalog);
        } catch (RuntimeException | LinkageError failure) {
            close();
            throw failure;
        }
    }

    /** Reads the catalog alone. Triptych's own database is neither made nor opened. */
    public static CatalogLoader offline(ServerSettings settings, Consumer<String> warnings) {
        Database own = Database.unopened(settings.database());
        return new CatalogLoader(
                settings, new BuiltInLibrary(own, new AccountManager(own, settings.accounts())), own, warnings);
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

    /** All that clients can depend on. */
    public PublishedSurface surface() {
        return new PublishedSurface(
                catalog,
                settings.http().aliasedPaths(),
                services.stream()
                        .flatMap(service -> Stream.ofNullable(service.options().originalPath()))
                        .toList());
    }

    /** The library, then each configured service. */
    public List<LoadedService> services() {
        return List.copyOf(services);
    }

    List<HostedService> hosted() {
        return services.stream().map(LoadedService::hosted).toList();
    }

    private Catalog read(BuiltInLibrary library) {
        ServiceSettings builtIn = new ServiceSettings(
                settings.library().options(),
                Service.LIBRARY,
                context -> library.service(
                        context.options().identity(), settings.library().access(), resources::areHealthy),
                settings.library().providers(),
                settings.library().ratePerMinute());
        List<String> problems = new ArrayList<>();
        for (ServiceSettings entry :
                Stream.concat(Stream.of(builtIn), settings.services().stream()).toList()) {
            try {
                services.add(new LoadedService(entry, settings, serving, resources, warnings));
            } catch (SetupException failure) {
                failure.problems().forEach(problem -> problems.add(entry.place() + ": " + problem));
            }
        }
        SetupException.throwIfAny(problems);
        LoadedService.resolveClashes(services, settings.operationAliases().keySet());
        return new Catalog(services.stream().map(LoadedService::service).toList(), settings.operationAliases());
    }

    @Override
    public void close() {
        resources.close();
    }
}
