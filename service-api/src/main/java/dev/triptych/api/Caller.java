package dev.triptych.api;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Who is calling. A method that declares a parameter of this type is handed the caller; the parameter is not published.
 *
 * @param name the username, the subject of a JWT, or empty for a caller who has not signed in
 * @param id the caller's user id, or null for one who has no account here
 * @param roles the caller's roles
 */
public record Caller(String name, @Nullable Long id, Set<String> roles) {
    /** The role that passes every access rule. */
    public static final String ADMIN = "admin";

    /** A caller who has not signed in. */
    public static final Caller ANONYMOUS = new Caller("", null, Set.of());

    public Caller {
        roles = Set.copyOf(roles);
    }

    /** Whether the caller proved who they are. */
    public boolean signedIn() {
        return !name.isEmpty();
    }

    /** Whether the caller has the {@code admin} role. */
    public boolean isAdmin() {
        return roles.contains(ADMIN);
    }
}
