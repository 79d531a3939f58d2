package dev.triptych.config;

import dev.triptych.catalog.MessageText;
import dev.triptych.catalog.SetupException;
import java.math.BigInteger;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A range of IP addresses, such as {@code 10.0.0.0/8}, or one address. */
public record IpRange(InetAddress address, int bits) {
    private static final String OCTET = "(?:25[0-5]|2[0-4]\\d|1?\\d?\\d)";
    private static final Pattern IPV4 = Pattern.compile(OCTET + "(?:\\." + OCTET + "){3}");
    private static final Pattern IPV6 = Pattern.compile("(?=.*:)[\\p{XDigit}:.]{2,45}");

    static IpRange parse(String text) {
        String[] parts = text.split("/", 2);
        InetAddress address = literal(parts[0]);
        int width = address == null ? 0 : address.getAddress().length * Byte.SIZE;
        int bits = parts.length == 1 ? width : parts[1].matches("\\d{1,3}") ? Integer.parseInt(parts[1]) : -1;
        if (address == null || bits < 0 || bits > width) {
            throw new SetupException(
                    "must list IP addresses or ranges such as 10.0.0.0/8, not " + MessageText.quote(text));
        }
        return new IpRange(address, bits);
    }

    /** Reads an address without ever asking a name server; null if the text is not one. */
    public static @Nullable InetAddress literal(String text) {
        try {
            if (IPV4.matcher(text).matches()) {
                return InetAddress.getAllByName(text)[0];
            }
            return IPV6.matcher(text).matches() ? InetAddress.getAllByName("[" + text + "]")[0] : null;
        } catch (UnknownHostException malformed) {
            return null;
        }
    }

    public boolean contains(InetAddress other) {
        byte[] own = address.getAddress();
        byte[] theirs = other.getAddress();
        int ignored = own.length * Byte.SIZE - bits;
        return own.length == theirs.length
                && new BigInteger(1, own).shiftRight(ignored).equals(new BigInteger(1, theirs).shiftRight(ignored));
    }
}
