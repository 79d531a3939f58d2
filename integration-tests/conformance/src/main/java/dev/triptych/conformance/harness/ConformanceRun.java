package dev.triptych.conformance.harness;

import java.util.Map;
import java.util.Random;

/**
 * What a checker has while it checks one contract.
 *
 * @param rounds how many calls and replies to make for each operation
 */
public record ConformanceRun(ServiceReport report, int rounds, Random random) {
    /** Starts a gateway with these keys for its one service. Its {@code url} is always a mock on loopback. */
    public GatewayUnderTest publish(Map<String, String> serviceKeys) {
        return new GatewayUnderTest(serviceKeys);
    }
}
