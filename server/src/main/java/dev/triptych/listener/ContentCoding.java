package dev.triptych.listener;

import dev.triptych.catalog.MessageText;
import dev.triptych.http.HttpStatusException;
import dev.triptych.http.MalformedBodyException;
import dev.triptych.http.MediaType;
import dev.triptych.http.Reply;
import dev.triptych.http.ReplyBuffer;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Locale;
import java.util.zip.Deflater;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import org.jspecify.annotations.Nullable;

/** gzip and deflate for bodies, and gzip for replies. */
final class ContentCoding {
    /** A smaller reply fits in one packet as it is. */
    private static final int WORTH_COMPRESSING = 1024;

    private ContentCoding() {}

    /** The coding that a {@code Content-Encoding} names; null for none. */
    static @Nullable String coding(@Nullable String header) {
        String coding = header == null ? "" : header.strip().toLowerCase(Locale.ROOT);
        // Some clients name their character encoding here.
        return coding.isEmpty() || coding.equals("identity") || coding.equals("utf-8") ? null : coding;
    }

    /** Decompresses no more than this many bytes. */
    static byte[] inflate(byte[] bytes, String coding, int most) {
        // "deflate" should have a zlib header, but .NET and others send the bare stream.
        boolean hasZlibHeader =
                bytes.length > 1 && (bytes[0] & 0x0F) == 8 && ((bytes[0] & 0xFF) << 8 | (bytes[1] & 0xFF)) % 31 == 0;
        Inflater inflater = new Inflater(!hasZlibHeader);
        try (InputStream in = switch (coding) {
            case "gzip", "x-gzip" -> new GZIPInputStream(new ByteArrayInputStream(bytes));
            case "deflate" -> new InflaterInputStream(new ByteArrayInputStream(bytes), inflater);
            default ->
                throw new HttpStatusException(
                        415,
                        "The Content-Encoding " + MessageText.quote(coding) + " cannot be read; use gzip or deflate");
        }) {
            return in.readNBytes(most);
        } catch (IOException damaged) {
            throw new MalformedBodyException(
                    "The body is not valid " + coding + ", which its Content-Encoding says it is");
        } finally {
            inflater.end();
        }
    }

    static boolean isGzip(byte[] bytes) {
        return bytes.length > 2 && bytes[0] == 0x1F && bytes[1] == (byte) 0x8B;
    }

    static boolean isWorthwhile(Reply reply) {
        String type = reply.contentType();
        return reply.body().remaining() >= WORTH_COMPRESSING && type != null && !type.startsWith("image/png");
    }

    static boolean acceptsGzip(@Nullable String acceptEncoding) {
        return acceptEncoding != null
                && Arrays.stream(acceptEncoding.split(",", -1))
                        .map(MediaType::parse)
                        .anyMatch(coding -> coding.name().equals("gzip") && coding.quality() > 0);
    }

    static ByteBuffer gzip(ByteBuffer body) {
        ReplyBuffer out = ReplyBuffer.unlimited();
        try (OutputStream gzip = new QuickGzip(out)) {
            gzip.write(body.array(), body.arrayOffset() + body.position(), body.remaining());
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return out.contents();
    }

    /** The lowest level gets most of the gain on JSON and XML, in a third of the time. */
    private static final class QuickGzip extends GZIPOutputStream {
        QuickGzip(OutputStream out) throws IOException {
            super(out, 8192);
            def.setLevel(Deflater.BEST_SPEED);
        }
    }
}
