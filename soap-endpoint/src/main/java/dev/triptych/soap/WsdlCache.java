package dev.triptych.soap;

import dev.triptych.call.CallContext;
import dev.triptych.catalog.Service;
import java.nio.ByteBuffer;
import java.util.IdentityHashMap;

/**
 * Keeps the last WSDL of each service. One of hundreds of tables runs to megabytes, so they are built one at a time,
 * and requests for the same address share the bytes.
 */
final class WsdlCache {
    private record Copy(String address, ByteBuffer document) {}

    private final IdentityHashMap<Service, Copy> copies = new IdentityHashMap<>();

    ByteBuffer get(Service service, String address, CallContext context) {
        ByteBuffer document = copy(service, address).document().duplicate();
        // A request with another Host displaces this copy, and then the reply alone holds it.
        context.reserve(document.remaining());
        return document;
    }

    private synchronized Copy copy(Service service, String address) {
        Copy copy = copies.get(service);
        if (copy == null || !copy.address().equals(address)) {
            copy = new Copy(address, ByteBuffer.wrap(WsdlGenerator.of(service, address)));
            copies.put(service, copy);
        }
        return copy;
    }
}
