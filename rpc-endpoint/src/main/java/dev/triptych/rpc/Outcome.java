package dev.triptych.rpc;

import java.nio.ByteBuffer;

/** What came of one call: its encoded result, or its fault. */
sealed interface Outcome {
    record Result(ByteBuffer encoded) implements Outcome {}

    record Failed(Fault fault) implements Outcome {}
}
