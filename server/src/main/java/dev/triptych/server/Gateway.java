package dev.triptych.server;

import static java.util.Objects.requireNonNullElse;

import dev.triptych.accounts.AccountManager;
import dev.triptych.accounts.CallerLookup;
import dev.triptych.accounts.SecureHashes;
import dev.triptych.api.ErrorCode;
import dev.triptych.api.ServiceException;
import dev.triptych.catalog.Catalog;
import dev.triptych.catalog.SetupException;
import dev.triptych.config.RestartKeys;
import dev.triptych.config.ServerSettings;
import dev.triptych.contracts.ContractChange;
import dev.triptych.listener.HttpListener;
import dev.triptych.pages.ReloadPage;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One running Triptych. */
public final class Gateway implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Gateway.class);

    /** After the first requests, with which it would compete. */
    private static final long WARM_UP_MILLIS = 500;

    private final Supplier<ServerSettings> configuration;
    private final ServerSettings started;
    private final NodeResources node;
    private final HttpListener listener;

    /** The current catalog, and those that requests are still finishing on. */
    private final Set<ServedCatalog> open = ConcurrentHashMap.newKeySet();

    private final Object reloading = new Object();
    private volatile ServedCatalog current;
    private volatile boolean closing;

    /**
     * Starts serving.
     *
     * @param configuration reads the settings, now and at each reload
     * @param console shows the operator a password that was made for them
     * @param callLog takes the lines of the call log, several at a time
     * @throws SetupException for whatever the operator must mend first
     */
    public Gateway(Supplier<ServerSettings> configuration, Consumer<String> console, Consumer<CharSequence> callLog) {
        this.configuration = configuration;
        this.started = configuration.get();
        this.node = new NodeResources(started, callLog);
        try {
            AccountManager accounts = new AccountManager(node.storage, started.accounts(), node.signInFailures);
            current = new ServedCatalog(started, accounts, node, this::reload, LOG::warn);
            open.add(current);
            accounts.dropUnwantedDigests();
            createFirstAdmin(console);
            listener = new HttpListener(started, current.endpoints, new CallerLookup(node.storage), node.monitor);
        } catch (RuntimeException failure) {
            open.forEach(ServedCatalog::close);
            node.close();
            throw failure;
        }
        // If this fails, so will the first call that needs it, which reports why.
        Future<?> unused = node.upkeep.schedule(current.library::warmUp, WARM_UP_MILLIS, TimeUnit.MILLISECONDS);
    }

    private void createFirstAdmin(Consumer<String> console) {
        String password = requireNonNullElse(started.adminPassword(), SecureHashes.random(15));
        if (current.library.createFirstAdmin(password)) {
            console.accept(
                    started.adminPassword() == null
                            ? "Created the account admin with the password " + password
                                    + "\nIt is shown only now; 'triptych passwd admin' sets another."
                            : "Created the account admin with the password that was given.");
        }
    }

    public Catalog catalog() {
        return current.loader.catalog();
    }

    public ServerSettings settings() {
        return current.settings;
    }

    /** The address that it listens on, such as {@code http://127.0.0.1:8080}. */
    public String url() {
        return listener.url();
    }

    /**
     * Reads the configuration and all that it names again, and logs what came of it. Calls in flight finish on the old
     * catalog, which is then closed.
     *
     * @param force whether to go on though clients would break
     * @throws ServiceException if the old catalog stays, with every reason
     */
    public ReloadPage.Report reload(boolean force) {
        synchronized (reloading) {
            if (closing) {
                throw new ServiceException(ErrorCode.UNAVAILABLE, "The server is shutting down");
            }
            try {
                ReloadPage.Report report = replaceCatalog(force);
                report.warnings().forEach(LOG::warn);
                report.needsRestart().forEach(key -> LOG.warn("{} has changed, and needs a restart", key));
                LOG.info(
                        "Reloaded; changes to the contracts: {}",
                        report.changes().size());
                return report;
            } catch (SetupException faulty) {
                throw notReloaded(ErrorCode.INVALID, "Mend these problems first", faulty.problems());
            }
        }
    }

    private ReloadPage.Report replaceCatalog(boolean force) {
        ServedCatalog old = current;
        ServerSettings settings = configuration.get();
        List<String> warnings = new ArrayList<>();
        ServedCatalog next =
                new ServedCatalog(settings, old.accounts.with(settings.accounts()), node, this::reload, warnings::add);
        List<ContractChange> changes;
        CompletionStage<@Nullable Void> drained;
        try {
            changes = old.loader.surface().changesTo(next.loader.surface());
            if (!force) {
                requireNoBreak(changes);
            }

            drained = listener.replace(settings, next.endpoints);
        } catch (RuntimeException failure) {
            next.close();
            throw failure;
        }
        open.add(next);
        current = next;
        drained.thenRunAsync(() -> retire(old), node.upkeep);
        return new ReloadPage.Report(
                changes.stream().map(ContractChange::toString).toList(),
                warnings,
                RestartKeys.changed(started, settings));
    }

    private static void requireNoBreak(List<ContractChange> changes) {
        List<String> breaking = changes.stream()
                .filter(change -> change.severity() == ContractChange.Severity.BREAKING && !change.tightensAccess())
                .map(ContractChange::toString)
                .toList();
        if (!breaking.isEmpty()) {
            throw notReloaded(
                    ErrorCode.CONFLICT,
                    "These changes would break clients; POST /admin/reload?force=true makes them anyway",
                    breaking);
        }
    }

    private static ServiceException notReloaded(ErrorCode code, String advice, List<String> reasons) {
        String message = "Nothing was reloaded. " + advice + ":\n" + String.join("\n", reasons);
        LOG.warn(message);
        return new ServiceException(code, message);
    }

    private void retire(ServedCatalog old) {
        old.close();
        open.remove(old);
        node.monitor.forget(old.loader.catalog(), catalog());
        if (old.settings.accounts().digest()) {
            current.accounts.dropUnwantedDigests();
        }
    }

    /** Lets the calls in flight finish, then stops. */
    @Override
    public synchronized void close() {
        if (closing) {
            return;
        }
        closing = true;
        listener.close();
        synchronized (reloading) {
            open.forEach(ServedCatalog::close);
            node.close();
        }
    }
}
