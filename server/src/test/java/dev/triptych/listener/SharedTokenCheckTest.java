package dev.triptych.listener;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import dev.triptych.api.Caller;
import dev.triptych.call.Authentication;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;

/** The workers are a queue that the test empties, so that it decides which requests wait together. */
class SharedTokenCheckTest {
    private final Queue<Runnable> workers = new ArrayDeque<>();
    private final Set<String> valid = new HashSet<>(Set.of("a", "b"));
    private final List<Set<String>> queries = new ArrayList<>();
    private final List<String> served = new ArrayList<>();
    private final Queue<Runnable> duringQueries = new ArrayDeque<>();
    private final SharedTokenCheck check = new SharedTokenCheck(this::lookUp, workers::add);

    private Map<String, Authentication> lookUp(Set<String> tokens) {
        queries.add(tokens);
        Map<String, Authentication> found = tokens.stream()
                .filter(valid::contains)
                .collect(toMap(token -> token, token -> new Authentication(Caller.ANONYMOUS)));
        if (!duringQueries.isEmpty()) {
            duringQueries.remove().run();
        }
        return found;
    }

    private void arrive(String token) {
        AtomicBoolean proven = new AtomicBoolean();
        check.after(token, authentication -> proven.set(true))
                .execute(() -> served.add(token + (proven.get() ? " proven" : " unproven")));
    }

    private void work() {
        while (!workers.isEmpty()) {
            workers.remove().run();
        }
    }

    @Test
    void requestsThatWaitTogetherShareOneQuery() {
        List.of("a", "wrong", "b", "a").forEach(this::arrive);
        work();
        assertThat(queries).containsExactly(Set.of("a", "b", "wrong"));
        assertThat(served).containsExactly("a proven", "wrong unproven", "b proven", "a proven");
    }

    @Test
    void aRequestNeverSharesAQueryThatBeganBeforeItArrived() {
        duringQueries.add(() -> {
            valid.remove("a");
            arrive("a");
        });
        arrive("a");
        work();
        assertThat(served).containsExactly("a proven", "a unproven");
    }

    @Test
    void aFailedQueryLeavesItsRequestsToThePipeline() {
        duringQueries.add(() -> {
            throw new IllegalStateException("no database");
        });
        List.of("a", "b").forEach(this::arrive);
        work();
        arrive("a");
        work();
        assertThat(served).containsExactly("a unproven", "b unproven", "a proven");
    }

    @Test
    void aRequestThatTakesLongHoldsUpNoOther() {
        duringQueries.add(() -> arrive("a"));
        check.after("a", authentication -> {}).execute(() -> {
            work();
            served.add("slow");
        });
        arrive("b");
        work();
        assertThat(served).containsExactly("b proven", "a proven", "slow");
    }
}
