package dev.triptych.source;

import dev.triptych.catalog.MessageText;
import dev.triptych.catalog.NamingConventions;
import dev.triptych.catalog.Protocol;
import dev.triptych.catalog.Service;
import dev.triptych.catalog.SetupException;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The keys that every service takes, whatever it is made from.
 *
 * @param exclude names of operations to leave out, in which {@code *} is a wildcard
 * @param protocols those that {@code protocols} lists; null if it is not given
 * @param listsChains whether {@code protocols} also lists {@code chains}
 * @param originalPath with a leading slash and no trailing one; empty for the root
 */
public record ServiceOptions(
        Service.Identity identity,
        List<String> exclude,
        @Nullable Set<Protocol> protocols,
        boolean listsChains,
        @Nullable String originalPath) {
    private static final String CHAINS = "chains";

    /** The options of a service that has none configured. */
    public ServiceOptions(Service.Identity identity) {
        this(identity, List.of(), null, false, null);
    }

    /** Reads {@code exclude} and {@code protocols}. */
    public static ServiceOptions read(ConfigSection entry, Service.Identity identity, @Nullable String originalPath) {
        List<String> listed = entry.list("protocols", ServiceOptions::protocolName);
        Set<Protocol> protocols = Arrays.stream(Protocol.values())
                .filter(protocol -> listed.contains(protocol.label()))
                .collect(Collectors.toSet());
        return new ServiceOptions(
                identity,
                entry.list("exclude", ConfigValue::text),
                entry.has("protocols") ? protocols : null,
                listed.contains(CHAINS),
                originalPath);
    }

    private static String protocolName(ConfigValue value) {
        List<String> known =
                Arrays.stream(Protocol.values()).map(Protocol::label).toList();
        if (!known.contains(value.text()) && !value.text().equals(CHAINS)) {
            throw new SetupException(
                    "must list some of " + String.join(", ", known) + ", not " + MessageText.quote(value.text()));
        }
        return value.text();
    }

    /** Whether {@code exclude} names this operation, with or without its service in front. */
    public boolean excludes(String operation) {
        return exclude.stream().anyMatch(pattern -> matches(pattern, operation));
    }

    /** Whether one entry of {@code exclude} names this operation. */
    public boolean matches(String pattern, String operation) {
        String prefix = identity.name() + ".";
        return NamingConventions.matches(
                pattern.startsWith(prefix) ? pattern.substring(prefix.length()) : pattern, operation);
    }
}
