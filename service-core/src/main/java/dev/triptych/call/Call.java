package dev.triptych.call;

import dev.triptych.catalog.Protocol;
import dev.triptych.catalog.PublishedOperation;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A request to run one operation.
 *
 * @param arguments decodes the arguments by parameter name; asked only once the caller has been let in
 * @param precondition what must hold just before a write
 */
public record Call(
        PublishedOperation callee,
        Protocol protocol,
        Supplier<Input.Members> arguments,
        @Nullable Precondition precondition) {

    public Call(PublishedOperation callee, Protocol protocol, Input.Members arguments) {
        this(callee, protocol, () -> arguments, null);
    }

    /**
     * A test of what a write is about to change. Nothing can change between the test and the write.
     *
     * @param read reads the present state, with the caller's own rights
     * @param holds is given the result of the read, or null if it found nothing
     */
    public record Precondition(Call read, Predicate<@Nullable Object> holds) {}
}
