package dev.triptych.conformance.harness;

import java.nio.file.Path;

/** Checks the gateway against one kind of contract. */
public interface ContractChecker {
    /** Whether the file is a contract of this kind, and not merely something that one imports. */
    boolean reads(Path file);

    void check(Path contract, ConformanceRun run);
}
