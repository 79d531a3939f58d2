package dev.triptych.library;

import dev.triptych.api.Doc;
import dev.triptych.api.Page;
import dev.triptych.api.Self;
import dev.triptych.api.ServiceException;
import dev.triptych.api.Store;
import dev.triptych.api.Transactional;
import dev.triptych.sql.database.Database;
import dev.triptych.sql.rows.Selection;
import jakarta.annotation.security.RolesAllowed;
import jakarta.validation.constraints.Min;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;

@Path("users/{id}/friends")
@RolesAllowed("user")
final class FriendOperations implements Transactional {
    private final UserStore users;
    private final Database database;

    FriendOperations(UserStore users, Database database) {
        this.users = users;
        this.database = database;
    }

    @GET
    @Doc("Lists a user's friends, a page at a time.")
    public Page<User> listFriends(
            long id,
            @Doc(Selection.PAGE_DOC) @DefaultValue("1") @Min(1) int page,
            @Doc(Selection.LIMIT_DOC) @DefaultValue("10") @Min(1) int limit) {
        users.get(id);
        return users.page(new Selection(page, limit, null, null)
                .where("id in (select friend_id from triptych_friendships where user_id = ?)", id));
    }

    @PUT
    @Path("{friend_id}")
    @Doc("Makes two users friends of each other.")
    public void addFriend(@Self long id, @PathParam("friend_id") long friendId) {
        if (id == friendId) {
            throw ServiceException.invalid("friend_id", "must be another user");
        }
        users.get(id);
        users.get(friendId);
        database.write(sql -> sql.update(
                "insert into triptych_friendships (user_id, friend_id) values (?, ?), (?, ?) on conflict do nothing",
                id,
                friendId,
                friendId,
                id));
    }

    @DELETE
    @Path("{friend_id}")
    @Doc("Ends a friendship, for both. Ending one that is not there is not an error.")
    public void removeFriend(@Self long id, @PathParam("friend_id") long friendId) {
        users.get(id);
        database.write(sql -> sql.update(
                "delete from triptych_friendships where (user_id = ? and friend_id = ?) or (user_id = ? and friend_id = ?)",
                id,
                friendId,
                friendId,
                id));
    }

    @Override
    public Store store() {
        return database;
    }
}
