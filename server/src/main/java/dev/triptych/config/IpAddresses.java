package dev.triptych.config;

import dev.triptych.catalog.MessageText;
import dev.triptych.catalog.SetupException;
import dev.triptych.source.ConfigValue;
import inet.ipaddr.AddressStringParameters;
import inet.ipaddr.IPAddress;
import inet.ipaddr.IPAddressNetwork;
import inet.ipaddr.IPAddressString;
import inet.ipaddr.IPAddressStringParameters;
import java.net.InetAddress;
import org.jspecify.annotations.Nullable;

/** Reads IP addresses in their usual forms, and never asks a name server. */
public final class IpAddresses {
    /** The library would also take such forms as {@code 10.1}, which in a list of proxies is more likely a slip. */
    private static final IPAddressStringParameters STRICT = new IPAddressStringParameters.Builder()
            .allowEmpty(false)
            .allowAll(false)
            .allowSingleSegment(false)
            .allowPrefixOnly(false)
            .allow_inet_aton(false)
            .setRangeOptions(AddressStringParameters.RangeParameters.NO_RANGE)
            .toParams();

    private IpAddresses() {}

    /** A range such as {@code 10.0.0.0/8}, or one address. */
    static IPAddress range(ConfigValue value) {
        IPAddress address = new IPAddressString(value.text(), STRICT).getAddress();
        if (address == null) {
            throw new SetupException(
                    "must list IP addresses or ranges such as 10.0.0.0/8, not " + MessageText.quote(value.text()));
        }
        return plain(address).toPrefixBlock();
    }

    /** Null if the text is not one address. */
    public static @Nullable IPAddress single(String text) {
        IPAddress address = new IPAddressString(text, STRICT).getAddress();
        return address == null || address.isPrefixed() ? null : plain(address);
    }

    public static IPAddress of(InetAddress address) {
        return new IPAddressNetwork.IPAddressGenerator().from(address.getAddress());
    }

    /** A proxy that listens on both families writes an IPv4 address as {@code ::ffff:10.0.0.1}. */
    private static IPAddress plain(IPAddress address) {
        return address.isIPv6() && address.toIPv6().isIPv4Mapped() ? address.toIPv4() : address;
    }
}
