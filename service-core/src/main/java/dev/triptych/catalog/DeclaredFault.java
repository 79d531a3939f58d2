package dev.triptych.catalog;

import org.jspecify.annotations.Nullable;

/**
 * A failure that is part of an operation's contract.
 *
 * @param name an identifier; within one service, one name always has the same detail
 * @param detail null if it carries nothing but its message
 */
public record DeclaredFault(
        String name, String doc, @Nullable Type detail) {}
