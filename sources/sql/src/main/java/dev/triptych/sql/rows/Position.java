package dev.triptych.sql.rows;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.triptych.sql.dialect.StoredValues;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Where a row stands in a sort. Its token has a checksum, which catches any change to it. That needs no secret: whoever
 * makes up a token chooses only where to begin among rows that they may read anyway.
 *
 * @param ranks what the row is sorted by, as the database holds it
 * @param number in a table with no key, how many rows with these ranks have been read
 */
public record Position(List<@Nullable Object> ranks, long number) {
    private static final int CHECKSUM_BYTES = 9;
    private static final int NULL = 0;
    private static final int TEXT = 1;
    private static final int WHOLE = 2;
    private static final int REAL = 3;
    private static final int DECIMAL = 4;
    private static final int BYTES = 5;
    private static final int BROKEN_TEXT = 6;

    /** Stored text that is not valid UTF-8. As a string, it would sort elsewhere. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    record BrokenText(byte[] bytes) {}

    static Position read(ResultSet row, int first, int count, boolean numbered) throws SQLException {
        List<@Nullable Object> ranks = new ArrayList<>();
        for (int index = first; index < first + count; index++) {
            ranks.add(rank(row, index));
        }
        return new Position(ranks, numbered ? row.getLong(first + count) : 0);
    }

    private static @Nullable Object rank(ResultSet row, int index) throws SQLException {
        Object rank = row.getObject(index);
        if (rank instanceof java.sql.Blob) {
            return row.getBytes(index);
        }
        if (rank instanceof String text && text.indexOf('\uFFFD') >= 0) {
            byte[] stored = row.getBytes(index);
            boolean broken = text.equals(new String(stored, UTF_8)) && !Arrays.equals(stored, text.getBytes(UTF_8));
            return broken ? new BrokenText(stored) : text;
        }
        return rank instanceof java.sql.Clob ? row.getString(index) : rank;
    }

    String toToken(String subject) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(bytes)) {
            for (Object rank : ranks) {
                write(out, rank);
            }
            out.writeInt(Math.toIntExact(number));
            out.write(checksum(subject, bytes.toByteArray()));
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes.toByteArray());
    }

    static Optional<Position> fromToken(String token, String subject, int count) {
        try (DataInputStream in = new DataInputStream(
                new ByteArrayInputStream(Base64.getUrlDecoder().decode(token)))) {
            List<@Nullable Object> ranks = new ArrayList<>();
            while (ranks.size() < count) {
                ranks.add(read(in));
            }
            return Optional.of(new Position(ranks, in.readInt()))
                    .filter(position ->
                            position.number >= 0 && position.toToken(subject).equals(token));
        } catch (IOException | IllegalArgumentException malformed) {
            return Optional.empty();
        }
    }

    private static void write(DataOutputStream out, @Nullable Object rank) throws IOException {
        if (rank == null) {
            out.write(NULL);
        } else if (rank instanceof Double real) {
            out.write(REAL);
            out.writeDouble(real);
        } else if (rank instanceof BigDecimal || rank instanceof BigInteger) {
            write(out, DECIMAL, new BigDecimal(rank.toString()).toPlainString().getBytes(UTF_8));
        } else if (rank instanceof Number whole) {
            out.write(WHOLE);
            out.writeLong(whole.longValue());
        } else if (rank instanceof BrokenText text) {
            write(out, BROKEN_TEXT, text.bytes());
        } else if (rank instanceof byte[] bytes) {
            write(out, BYTES, bytes);
        } else {
            write(out, TEXT, rank.toString().getBytes(UTF_8));
        }
    }

    private static void write(DataOutputStream out, int tag, byte[] bytes) throws IOException {
        out.write(tag);
        out.writeInt(bytes.length);
        out.write(bytes);
    }

    private static @Nullable Object read(DataInputStream in) throws IOException {
        return switch (in.read()) {
            case NULL -> null;
            case REAL -> in.readDouble();
            case WHOLE -> in.readLong();
            case DECIMAL -> decimal(new String(in.readNBytes(in.readInt()), UTF_8));
            case BYTES -> in.readNBytes(in.readInt());
            case BROKEN_TEXT -> new BrokenText(in.readNBytes(in.readInt()));
            case TEXT -> new String(in.readNBytes(in.readInt()), UTF_8);
            default -> throw new IllegalArgumentException();
        };
    }

    /** With no exponent, which could make a few bytes stand for a billion digits. */
    private static BigDecimal decimal(String text) {
        StoredValues.require(text.matches("-?\\d{1,100}(\\.\\d{1,100})?"));
        return new BigDecimal(text);
    }

    private static byte[] checksum(String subject, byte[] content) {
        try {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            digest.update(subject.getBytes(UTF_8));
            return Arrays.copyOf(digest.digest(content), CHECKSUM_BYTES);
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException(impossible);
        }
    }
}
