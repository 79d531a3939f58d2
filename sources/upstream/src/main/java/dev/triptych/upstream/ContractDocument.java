package dev.triptych.upstream;

import java.net.URI;
import org.jspecify.annotations.Nullable;

/**
 * A contract, or a document that it imports.
 *
 * @param address where it was found, after any redirects; its own references start from there
 * @param charset the one that its server named
 */
@SuppressWarnings("ArrayRecordComponent") // A document is large, and is never compared.
public record ContractDocument(
        URI address, byte[] bytes, @Nullable String charset) {
    /** What a message calls it. */
    public String label() {
        return HttpAddresses.label(address);
    }

    @Override
    public String toString() {
        return label();
    }
}
