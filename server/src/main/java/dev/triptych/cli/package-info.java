/** The {@code triptych} command. Each subcommand takes its streams from the command line, and returns a status. */
@NullMarked
package dev.triptych.cli;

import org.jspecify.annotations.NullMarked;
