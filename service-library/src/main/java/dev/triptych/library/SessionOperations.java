package dev.triptych.library;

import dev.triptych.accounts.AccountManager;
import dev.triptych.api.Doc;
import dev.triptych.api.ErrorCode;
import dev.triptych.api.Secret;
import dev.triptych.api.ServiceException;
import dev.triptych.api.Session;
import dev.triptych.api.Store;
import dev.triptych.api.Transactional;
import jakarta.annotation.security.PermitAll;
import jakarta.annotation.security.RolesAllowed;
import jakarta.xml.bind.annotation.XmlElement;
import java.time.Instant;

final class SessionOperations implements Transactional {

    @Doc("A sign-in token.")
    record SignIn(
            @Doc("Send it as \"Authorization: Bearer TOKEN\".")
            String token,

            @XmlElement(name = "expires_at") Instant expiresAt) {}

    private final AccountManager accounts;
    private final Store store;

    SessionOperations(AccountManager accounts, Store store) {
        this.accounts = accounts;
        this.store = store;
    }

    @PermitAll
    @Doc("Trades a username and password for a token. A browser also gets it as a cookie.")
    public SignIn login(Session session, String username, @Secret String password) {
        AccountManager.Token token = accounts.signIn(username, password, session.address())
                .orElseThrow(
                        () -> new ServiceException(ErrorCode.UNAUTHENTICATED, "The username or password is wrong"));
        session.begin(token.value(), token.expiresAt());
        return new SignIn(token.value(), token.expiresAt());
    }

    @RolesAllowed("user")
    @Doc("Revokes the token that this call was made with.")
    public void logout(Session session) {
        session.token().ifPresent(accounts::signOut);
        session.end();
    }

    @Override
    public Store store() {
        return store;
    }
}
