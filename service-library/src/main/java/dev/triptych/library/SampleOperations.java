package dev.triptych.library;

import dev.triptych.api.Doc;
import dev.triptych.api.NonBlocking;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.GET;
import java.math.BigDecimal;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;

/** Calls that need no account and no database, for trying a client out. */
@PermitAll
final class SampleOperations {
    private static final List<String> ANSWERS = List.of(
            "Without a doubt",
            "As I see it, yes",
            "Most likely",
            "Reply hazy, try again",
            "Better not tell you now",
            "Concentrate and ask again",
            "Don't count on it",
            "Very doubtful");

    @GET
    @NonBlocking
    @Doc("Gives one of eight answers, at random.")
    public String eightBall() {
        return ANSWERS.get(ThreadLocalRandom.current().nextInt(ANSWERS.size()));
    }

    @GET
    @NonBlocking
    @Doc("Adds two decimals exactly: 0.1 + 0.2 is 0.3.")
    public BigDecimal addTwoNumbers(BigDecimal a, BigDecimal b) {
        return a.add(b);
    }

    @GET
    @NonBlocking
    @Doc("Always 42: a fixed answer for testing a client.")
    public int thinkOfANumber() {
        return 42;
    }

    @GET
    @NonBlocking
    @Doc("Always \"Arthur Dent\": a fixed answer for testing a client.")
    public String thinkOfAName() {
        return "Arthur Dent";
    }
}
