package dev.triptych.library;

import static java.util.Objects.requireNonNullElse;

import dev.triptych.accounts.AccountManager;
import dev.triptych.api.Caller;
import dev.triptych.api.ErrorCode;
import dev.triptych.api.FieldError;
import dev.triptych.api.Page;
import dev.triptych.api.ServiceException;
import dev.triptych.catalog.Field;
import dev.triptych.catalog.MessageText;
import dev.triptych.catalog.ScalarType;
import dev.triptych.sql.database.Database;
import dev.triptych.sql.jdbc.Sql;
import dev.triptych.sql.rows.Column;
import dev.triptych.sql.rows.Rows;
import dev.triptych.sql.rows.Selection;
import dev.triptych.sql.rows.Table;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Users in SQL, and the rules that span them: unique names, known roles, and an admin who can still sign in. */
final class UserStore {
    private static final String DEFAULT_ROLE = "user";

    private final Database database;
    private final AccountManager accounts;
    private final Rows rows;

    UserStore(Database database, AccountManager accounts) {
        this.database = database;
        this.accounts = accounts;
        Column id = Column.of("id", Field.required("id", ScalarType.LONG));
        List<Column> columns = List.of(
                id,
                text("name"),
                text("username"),
                text("email"),
                text("house"),
                Column.of("age", Field.optional("age", ScalarType.INT)),
                text("role"));
        this.rows = new Rows(database, new Table("triptych_users", columns, List.of(id)))
                .countedBy("select users from triptych_counters");
    }

    private static Column text(String name) {
        return Column.of(name, Field.optional(name, ScalarType.STRING));
    }

    Page<User> page(Selection selection) {
        return rows.page(selection, UserStore::read);
    }

    /** In a transaction, the user then stays as read. */
    User get(long id) {
        return find(id).orElseThrow(() -> ServiceException.notFound("There is no user " + id));
    }

    Optional<User> findByUsername(String username) {
        return database.read(sql -> sql.first(
                        "select id from triptych_users where username_key = ?",
                        row -> row.getLong(1),
                        AccountManager.key(username)))
                .flatMap(this::find);
    }

    boolean hasEverHadAny() {
        return database.read(sql -> {
            AccountManager.lock(database);
            return sql.number("select users + last_user_id from triptych_counters") > 0;
        });
    }

    User create(User user) {
        AccountManager.NewPassword password = prepare(user.password());
        long id = database.write(sql -> {
            AccountManager.lock(database);
            long chosen = user.id() != null ? user.id() : nextId(sql);
            String role = requireNonNullElse(user.role(), DEFAULT_ROLE);
            check(sql, user, role, null);
            sql.update(
                    "insert into triptych_users (name, username, email, house, age, role, username_key, email_key, id) values (?, ?, ?, ?, ?, ?, ?, ?, ?)",
                    values(user, role, chosen));
            return chosen;
        });
        if (password != null) {
            accounts.setPassword(id, user.username(), password);
        }
        return get(id);
    }

    /**
     * Replaces a user by what the change makes of them. A null role stays as it is.
     *
     * @param password null to keep the password; empty to remove it
     */
    User change(long id, @Nullable String password, UnaryOperator<User> change) {
        AccountManager.NewPassword prepared = prepare(password);
        User before = get(id);
        User after = change.apply(before);
        if (after.id() != null && after.id() != id) {
            throw ServiceException.invalid("id", "cannot be changed from " + id);
        }
        database.write(sql -> {
            String role = requireNonNullElse(after.role(), before.role());
            check(sql, after, role, id);
            if (!Objects.equals(before.username(), after.username())) {
                // A digest is made from the username too.
                sql.update("update triptych_users set password_digests = null where id = ?", id);
            }
            return sql.update(
                    "update triptych_users set name = ?, username = ?, email = ?, house = ?, age = ?, role = ?, username_key = ?, email_key = ? where id = ?",
                    values(after, role, id));
        });
        if (password != null) {
            accounts.setPassword(id, after.username(), prepared);
        }
        requireAnAdminAfterChanging(before);
        return get(id);
    }

    boolean delete(long id) {
        Optional<User> user = find(id);
        user.ifPresent(found -> {
            database.write(sql -> sql.update("delete from triptych_users where id = ?", id));
            requireAnAdminAfterChanging(found);
        });
        return user.isPresent();
    }

    private Optional<User> find(long id) {
        AccountManager.lock(database);
        return rows.find(List.of(id)).map(UserStore::read);
    }

    private AccountManager.@Nullable NewPassword prepare(@Nullable String password) {
        return password == null || password.isEmpty() ? null : accounts.prepare(password);
    }

    private static long nextId(Sql sql) throws SQLException {
        long id = sql.number("select last_user_id + 1 from triptych_counters");
        // Only ids from 2^52 up, which the counter does not follow, can be in the way.
        while (exists(sql, "triptych_users where id = ?", id)) {
            id++;
        }
        return id;
    }

    /** Reports every clash at once, where the database's constraints would stop at the first. */
    private static void check(Sql sql, User user, String role, @Nullable Long ownId) throws SQLException {
        if (!exists(sql, "triptych_roles where name = ?", role)) {
            List<String> roles = sql.query("select name from triptych_roles", row -> row.getString(1));
            throw ServiceException.invalid("role", "is not the name of a role" + MessageText.hint(role, roles));
        }
        long self = requireNonNullElse(ownId, 0L);
        List<FieldError> taken = new ArrayList<>();
        if (ownId == null && user.id() != null && exists(sql, "triptych_users where id = ?", user.id())) {
            taken.add(new FieldError("id", "is already taken"));
        }
        if (user.username() != null
                && exists(sql, "triptych_users where username_key = ? and id <> ?", keyOf(user.username()), self)) {
            taken.add(new FieldError("username", "is already taken"));
        }
        if (user.email() != null
                && exists(sql, "triptych_users where email_key = ? and id <> ?", keyOf(user.email()), self)) {
            taken.add(new FieldError("email", "is already taken"));
        }
        if (!taken.isEmpty()) {
            throw ServiceException.of(ErrorCode.CONFLICT, taken);
        }
    }

    private void requireAnAdminAfterChanging(User before) {
        if (Caller.ADMIN.equals(before.role())
                && !database.read(sql -> exists(
                        sql,
                        "triptych_users where role = ? and username is not null and password_hash is not null",
                        Caller.ADMIN))) {
            throw new ServiceException(
                    ErrorCode.CONFLICT, "The last admin who can sign in must keep their role, username and password");
        }
    }

    private static boolean exists(Sql sql, String rows, @Nullable Object... parameters) throws SQLException {
        return sql.first("select 1 from " + rows + " limit 1", row -> true, parameters)
                .isPresent();
    }

    private static @Nullable Object[] values(User user, String role, long id) {
        return new Object[] {
            user.name(),
            user.username(),
            user.email(),
            user.house(),
            user.age(),
            role,
            keyOf(user.username()),
            keyOf(user.email()),
            id
        };
    }

    private static @Nullable String keyOf(@Nullable String name) {
        return name == null ? null : AccountManager.key(name);
    }

    private static User read(Object[] row) {
        return new User(
                (Long) row[0],
                (String) row[1],
                (String) row[2],
                (String) row[3],
                (String) row[4],
                (Integer) row[5],
                (String) row[6],
                null);
    }
}
