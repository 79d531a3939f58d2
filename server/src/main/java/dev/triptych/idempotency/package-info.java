/** {@code Idempotency-Key}: a request that is sent again gets its first reply, on every protocol. */
@NullMarked
package dev.triptych.idempotency;

import org.jspecify.annotations.NullMarked;
