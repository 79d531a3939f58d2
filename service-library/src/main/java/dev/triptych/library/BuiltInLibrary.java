package dev.triptych.library;

import static java.util.Objects.requireNonNull;

import dev.triptych.accounts.AccountManager;
import dev.triptych.api.Caller;
import dev.triptych.catalog.Service;
import dev.triptych.classes.JavaServiceReader;
import dev.triptych.sql.database.Database;
import dev.triptych.sql.rows.Selection;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/** The built-in service, and the two things that an operator does to its accounts from outside. */
public final class BuiltInLibrary {
    private static final String FIRST_ADMIN = "admin";

    private final Database database;
    private final AccountManager accounts;
    private final UserStore users;

    public BuiltInLibrary(Database database, AccountManager accounts) {
        this.database = database;
        this.accounts = accounts;
        this.users = new UserStore(database, accounts);
    }

    /**
     * Reads the library's classes into a service.
     *
     * @param healthy whether every database passes its check
     */
    public Service service(BooleanSupplier healthy, boolean longsAsStrings) {
        return JavaServiceReader.read(
                new Service.Identity(Service.LIBRARY, 1, true, longsAsStrings),
                null,
                List.of(
                        new SiteOperations(healthy),
                        new SampleOperations(),
                        new UserOperations(users, database),
                        new FriendOperations(users, database),
                        new ProfileOperations(users, accounts, database),
                        new RoleOperations(database),
                        new SessionOperations(accounts, database)));
    }

    /** Loads what lists need, which would otherwise add a second to the first call of one. */
    public void warmUp() {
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
