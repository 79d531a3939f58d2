package dev.triptych.upstream;

/** No OAuth 2.0 token could be had, so the call was not sent. Its message is for the log alone. */
final class TokenException extends RuntimeException {
    private final boolean refused;

    /** @param refused whether the token server answered, but not with a token */
    TokenException(boolean refused, String cause) {
        super(cause, null, false, false);
        this.refused = refused;
    }

    boolean wasRefused() {
        return refused;
    }

    String cause() {
        return String.valueOf(getMessage());
    }
}
