/**
 * Proof of who a caller is: passwords, sign-in tokens, JWTs and digests. Every check reads the account afresh, so a
 * change made on any node holds on all of them at once.
 */
@NullMarked
package dev.triptych.accounts;

import org.jspecify.annotations.NullMarked;
