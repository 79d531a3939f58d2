package dev.triptych.accounts;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The password equivalents that HTTP Digest needs (RFC 7616's H(A1)), one for each algorithm. */
public final class HttpDigestHashes {
    /** Part of each stored digest, so it can never change. */
    public static final String REALM = "Triptych";

    /** In order of preference. */
    public static final List<String> ALGORITHMS = List.of("SHA-256", "MD5");

    private HttpDigestHashes() {}

    static String of(String username, String password) {
        return ALGORITHMS.stream()
                .map(name -> name + "=" + SecureHashes.hex(name, username + ":" + REALM + ":" + password))
                .collect(joining(" "));
    }

    static Map<String, String> parse(String stored) {
        return Arrays.stream(stored.split(" "))
                .map(pair -> pair.split("=", 2))
                .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));
    }
}
