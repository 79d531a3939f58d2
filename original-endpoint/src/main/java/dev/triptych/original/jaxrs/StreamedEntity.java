package dev.triptych.original.jaxrs;

import dev.triptych.api.ServiceException;
import dev.triptych.http.ReplyStream;
import dev.triptych.original.cxf.CxfRuntime;
import dev.triptych.original.cxf.Relay;
import jakarta.annotation.Priority;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerResponseContext;
import jakarta.ws.rs.container.ContainerResponseFilter;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.List;
import org.apache.cxf.io.AbstractWrappedOutputStream;
import org.apache.cxf.jaxrs.provider.ServerProviderFactory;
import org.apache.cxf.jaxrs.utils.JAXRSUtils;
import org.apache.cxf.message.Message;
import org.jspecify.annotations.Nullable;

/**
 * A streamed reply, as filters see it. If they leave it alone it stays a stream. Otherwise all of it goes through them,
 * and so is held whole, like any other reply.
 */
final class StreamedEntity extends InputStream {
    private final ReplyStream rest;
    private @Nullable ByteBuffer chunk;
    private boolean touched;

    StreamedEntity(ByteBuffer start, ReplyStream rest) {
        this.chunk = start.duplicate();
        this.rest = rest;
    }

    @Override
    public int read() {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] target, int offset, int length) {
        touched = true;
        while (chunk != null && !chunk.hasRemaining()) {
            try {
                chunk = rest.next();
            } catch (ServiceException cut) {
                throw Relay.refusal(cut);
            }
        }
        if (chunk == null) {
            return -1;
        }
        int count = Math.min(length, chunk.remaining());
        chunk.get(target, offset, count);
        return count;
    }

    /** Whether a request's reply has passed the filters unread, and is still to be sent. */
    static final class Outcome {
        boolean passed;
    }

    /** Runs after the service's response filters. */
    @Priority(Integer.MIN_VALUE)
    static final class PassIfUntouched implements ContainerResponseFilter {
        @Override
        public void filter(ContainerRequestContext request, ContainerResponseContext response) {
            Message message = JAXRSUtils.getCurrentMessage();
            if (response.getEntity() instanceof StreamedEntity entity
                    && !entity.touched
                    && response.getEntityStream() instanceof AbstractWrappedOutputStream
                    && !hasWriterInterceptors(message, response)) {
                CxfRuntime.attachment(message, Outcome.class).orElseThrow().passed = true;
                response.setEntity(new byte[0]);
            }
        }

        private static boolean hasWriterInterceptors(Message message, ContainerResponseContext response) {
            List<?> writers = ServerProviderFactory.getInstance(message)
                    .createMessageBodyWriterInterceptor(
                            byte[].class,
                            byte[].class,
                            response.getEntityAnnotations(),
                            response.getMediaType(),
                            message,
                            null);
            // The last of them is the entity provider.
            return writers.size() > 1;
        }
    }
}
