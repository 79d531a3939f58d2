package dev.triptych.library;

import dev.triptych.api.Doc;
import dev.triptych.api.Page;
import dev.triptych.api.Patch;
import dev.triptych.api.Store;
import dev.triptych.api.Transactional;
import dev.triptych.sql.rows.Selection;
import jakarta.annotation.security.RolesAllowed;
import jakarta.validation.constraints.Min;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

@Path("users")
@RolesAllowed("admin")
final class UserOperations implements Transactional {
    private final UserStore users;
    private final Store store;

    UserOperations(UserStore users, Store store) {
        this.users = users;
        this.store = store;
    }

    @GET
    @RolesAllowed("user")
    @Doc("Lists users, a page at a time.")
    public Page<User> listUsers(
            @Doc(Selection.PAGE_DOC) @DefaultValue("1") @Min(1) int page,
            @Doc(Selection.LIMIT_DOC) @DefaultValue("10") @Min(1) int limit,
            @Doc(Selection.SEARCH_DOC) @Nullable String search,
            @Doc(Selection.SORT_DOC) @Nullable String sort) {
        return users.page(new Selection(page, limit, search, sort));
    }

    @GET
    @Path("{id}")
    @RolesAllowed("user")
    @Doc("Reads one user.")
    public User getUser(long id) {
        return users.get(id);
    }

    @POST
    @Doc("Creates a user.")
    public User createUser(User user) {
        return users.create(user);
    }

    @PUT
    @Path("{id}")
    @Doc("Replaces a user. A password or role that is left out stays as it is.")
    public void updateUser(long id, User user) {
        users.change(id, user.password(), before -> user);
    }

    @PATCH
    @Path("{id}")
    @Doc("Changes some fields of a user.")
    public User patchUser(long id, Patch<User> changes) {
        Map<String, @Nullable Object> changed = changes.changes();
        String password = changed.containsKey("password") ? Objects.toString(changed.get("password"), "") : null;
        return users.change(id, password, changes::applyTo);
    }

    @DELETE
    @Path("{id}")
    @Doc("Deletes a user, with their friendships and tokens. Deleting one who is not there is not an error.")
    public Deletion deleteUser(long id) {
        return new Deletion(users.delete(id), id);
    }

    @Override
    public Store store() {
        return store;
    }
}
