package dev.triptych.library;

import static java.util.Objects.requireNonNull;

import dev.triptych.accounts.AccountManager;
import dev.triptych.api.Caller;
import dev.triptych.catalog.AccessRule;
import dev.triptych.catalog.Backend;
import dev.triptych.catalog.Operation;
import dev.triptych.catalog.OperationBuilder;
import dev.triptych.catalog.PublishedOperation;
import dev.triptych.catalog.Route;
import dev.triptych.catalog.Service;
import dev.triptych.classes.JavaServiceReader;
import dev.triptych.sql.database.Database;
import dev.triptych.sql.rows.Selection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The built-in service, and the two things that an operator does to its accounts from outside. */
public final class BuiltInLibrary {
    private static final String FIRST_ADMIN = "admin";

    private static final String LOGIN = "login";
    private static final String CREATE_API_KEY = "createApiKey";

    /** These came after the first release, so a user's own names and routes win over theirs. */
    private static final Set<String> YIELDING = Set.of(CREATE_API_KEY, "listApiKeys", "deleteApiKey");

    private static final Set<String> ISSUING = Set.of(LOGIN, CREATE_API_KEY);

    private static final Backend READS = new Backend("the library's reads", 16);
    private static final Backend LOGINS = new Backend("the library's logins", 4);
    private static final Backend STATUS = new Backend("the site's status", 16);

    private final Database database;
    private final AccountManager accounts;
    private final UserStore users;

    public BuiltInLibrary(Database database, AccountManager accounts) {
        this.database = database;
        this.accounts = accounts;
        this.users = new UserStore(database, accounts);
    }

    /** Whether an operation's result is a new token or key. */
    public static boolean issuesCredentials(PublishedOperation callee) {
        return callee.service().name().equals(Service.LIBRARY)
                && ISSUING.contains(callee.operation().name());
    }

    /**
     * Reads the library's classes into a service.
     *
     * @param access what callers must pass as well as each operation's own rule, except to sign in
     * @param healthy whether every database passes its check
     */
    public Service service(Service.Identity identity, AccessRule access, BooleanSupplier healthy) {
        Service read = JavaServiceReader.readBuiltIn(
                identity,
                List.of(
                        new SiteOperations(healthy),
                        new SampleOperations(),
                        new UserOperations(users, database),
                        new FriendOperations(users, database),
                        new ProfileOperations(users, accounts, database),
                        new RoleOperations(database),
                        new SessionOperations(accounts, database),
                        new ApiKeyOperations(users, database)));
        return read.withOperations(read.operations().stream()
                .map(operation -> completed(operation, access))
                .toList());
    }

    private Operation completed(Operation operation, AccessRule access) {
        OperationBuilder builder = operation.toBuilder().backend(backendOf(operation));
        if (!operation.name().equals(LOGIN)) {
            builder.access(operation.access().and(access));
        }
        if (YIELDING.contains(operation.name())) {
            builder.with(Operation.Trait.YIELDS);
        }
        if (operation.name().equals(CREATE_API_KEY)) {
            builder.route(new Route(Route.Verb.POST, operation.route().path(), true));
        }
        return builder.build();
    }

    private @Nullable Backend backendOf(Operation operation) {
        if (operation.name().equals(LOGIN)) {
            return LOGINS;
        }
        if (operation.name().equals("getSiteStatus")) {
            return STATUS;
        }
        if (operation.store() == null) {
            return null;
        }
        // Writes that wait for a lock must leave connections for the reads.
        return operation.isWrite() ? new Backend("the library's writes", database.concurrentWriters()) : READS;
    }

    /** Loads what lists and validation need, which would otherwise add a second to the first call that has them. */
    public void warmUp() {
        JavaServiceReader.warmUp();
        users.page(new Selection(1, 1, null, null));
    }

    /** Creates {@code admin} if no user has ever existed, and says whether it did. Of several nodes, one does. */
    public boolean createFirstAdmin(String password) {
        if (users.hasEverHadAny()) {
            return false;
        }
        AccountManager.NewPassword prepared = accounts.prepare(password);
        return database.transaction(() -> {
            if (users.hasEverHadAny()) {
                return false;
            }
            users.create(new User(1L, "Administrator", FIRST_ADMIN, null, null, null, Caller.ADMIN, null));
            accounts.setPassword(1, FIRST_ADMIN, prepared);
            return true;
        });
    }

    /** Sets a user's password and revokes their tokens; false if there is no such user. */
    public boolean resetPassword(String username, String password) {
        Optional<User> user = users.findByUsername(username);
        user.ifPresent(found ->
                accounts.setPassword(requireNonNull(found.id()), found.username(), accounts.prepare(password)));
        return user.isPresent();
    }
}
