package dev.triptych.contracts;

import static java.util.stream.Collectors.joining;

import dev.triptych.catalog.Protocol;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;

/**
 * One difference between two sets of contracts.
 *
 * @param subject the service or operation
 * @param protocols those whose clients can notice it
 * @param tightensAccess whether it only takes rights away, which an operator may well mean to do
 */
public record ContractChange(
        Severity severity, String subject, String what, Set<Protocol> protocols, boolean tightensAccess) {
    static final Set<Protocol> EVERYWHERE = EnumSet.allOf(Protocol.class);

    /** How much it matters to an existing client. */
    public enum Severity {
        BREAKING,
        WARNING,
        ADDED
    }

    @Override
    public String toString() {
        String hit = Arrays.stream(Protocol.values())
                .filter(protocols::contains)
                .map(protocol -> protocol == Protocol.ACTION
                        ? protocol.label()
                        : protocol.label().toUpperCase(Locale.ROOT))
                .collect(joining(", ", " [", "]"));
        return severity + " " + subject + ": " + what + (protocols.isEmpty() ? "" : hit);
    }
}
