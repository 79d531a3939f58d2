package dev.triptych.server;

import static java.util.Objects.requireNonNullElse;

import dev.triptych.accounts.AccountManager;
import dev.triptych.accounts.SecureHashes;
import dev.triptych.call.CallPipeline;
import dev.triptych.catalog.Catalog;
import dev.triptych.config.ServerSettings;
import dev.triptych.http.Endpoint;
import dev.triptych.library.BuiltInLibrary;
import dev.triptych.listener.EndpointTable;
import dev.triptych.listener.HttpListener;
import dev.triptych.monitor.CallMonitor;
import dev.triptych.pages.ContractPage;
import dev.triptych.pages.ExplorerPage;
import dev.triptych.pages.HealthPage;
import dev.triptych.pages.MetricsPage;
import dev.triptych.pages.RootEndpoint;
import dev.triptych.pages.SwaggerPage;
import dev.triptych.rest.OpenApiGenerator;
import dev.triptych.rest.RestEndpoint;
import dev.triptych.rpc.OpenRpcGenerator;
import dev.triptych.rpc.RpcEndpoint;
import dev.triptych.soap.SoapEndpoint;
import dev.triptych.sql.database.Database;
import dev.triptych.storage.OwnDatabase;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One running Triptych. */
public final class Gateway implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Gateway.class);

    /** After the first requests, with which it would compete. */
    private static final long WARM_UP_MILLIS = 500;

    /** Closed in the reverse of the order in which they were opened. */
    private final Deque<Runnable> shutdown = new ArrayDeque<>();

    private final Catalog catalog;
    private final HttpListener listener;

    /**
     * Starts serving.
     *
     * @param console shows the operator a password that was made for them
     * @param callLog takes the lines of the call log, several at a time
     * @throws SetupException for whatever the operator must mend first
     */
    public Gateway(ServerSettings settings, Consumer<String> console, Consumer<CharSequence> callLog) {
        try {
            Database database = OwnDatabase.open(settings.database(), settings.queryTimeout());
            shutdown.push(database::close);
            AccountManager accounts = new AccountManager(database, settings.accounts());
            BuiltInLibrary library = new BuiltInLibrary(database, accounts);
            CatalogLoader loader = new CatalogLoader(settings, library, database, LOG::warn);
            shutdown.push(loader::close);
            catalog = loader.catalog();
            prepareAccounts(settings, accounts, library, console);

            CallMonitor monitor = new CallMonitor(settings.logCalls() ? callLog : null);
            shutdown.push(monitor::close);
            CallPipeline pipeline = new CallPipeline(settings.limits(), accounts, monitor);
            listener = new HttpListener(
                    settings, new EndpointTable(endpoints(settings, pipeline, database, monitor), Map.of()), monitor);
            shutdown.push(listener::close);
            // If this fails, so will the first call that needs it, which reports why.
            Future<?> unused = CompletableFuture.runAsync(
                    library::warmUp, CompletableFuture.delayedExecutor(WARM_UP_MILLIS, TimeUnit.MILLISECONDS));
        } catch (RuntimeException failure) {
            close();
            throw failure;
        }
    }

    private static void prepareAccounts(
            ServerSettings settings, AccountManager accounts, BuiltInLibrary library, Consumer<String> console) {
        accounts.dropUnwantedDigests();
        String password = requireNonNullElse(settings.adminPassword(), SecureHashes.random(15));
        if (library.createFirstAdmin(password)) {
            console.accept(
                    settings.adminPassword() == null
                            ? "Created the account admin with the password " + password
                                    + "\nIt is shown only now; 'triptych passwd admin' sets another."
                            : "Created the account admin with the password that was given.");
        }
    }

    /** By the first segment of their addresses. */
    private Map<String, Endpoint> endpoints(
            ServerSettings settings, CallPipeline pipeline, Database database, CallMonitor monitor) {
        Endpoint rest = new RestEndpoint(catalog, pipeline, settings.contracts());

        SoapEndpoint soap = new SoapEndpoint(catalog, pipeline, settings.contracts());
        shutdown.push(soap::close);
        Map<String, Endpoint> endpoints = new HashMap<>();
        endpoints.put("", new RootEndpoint(rest));
        endpoints.put("rest", rest);
        endpoints.put("soap", soap);
        endpoints.put("rpc", new RpcEndpoint(catalog, pipeline, settings.contracts(), settings.getWrites()));
        endpoints.put("openapi.json", new ContractPage(catalog, pipeline, settings.contracts(), OpenApiGenerator::of));
        endpoints.put("openrpc.json", new ContractPage(catalog, pipeline, settings.contracts(), OpenRpcGenerator::of));
        endpoints.put("explorer", new ExplorerPage(catalog, pipeline, settings.contracts()));
        endpoints.put("docs", new SwaggerPage());
        endpoints.put("health", new HealthPage(database::isHealthy));
        endpoints.put("metrics", new MetricsPage(pipeline, settings.metrics(), monitor::scrape));
        return endpoints;
    }

    public Catalog catalog() {
        return catalog;
    }

    /** The address that it listens on, such as {@code http://127.0.0.1:8080}. */
    public String url() {
        return listener.url();
    }

    /** Lets the calls in flight finish, then stops. */
    @Override
    public synchronized void close() {
        while (!shutdown.isEmpty()) {
            shutdown.pop().run();
        }
    }
}
