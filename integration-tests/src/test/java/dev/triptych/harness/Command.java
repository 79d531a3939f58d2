package dev.triptych.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** A program that has run to its end. */
public record Command(int status, String out, String err) {
    private static final Duration PATIENCE = Duration.ofMinutes(5);

    /** Runs the packaged jar. */
    public static Command triptych(Path directory, String... arguments) {
        return run(directory, Map.of(), Project.triptych(List.of(), List.of(arguments)));
    }

    public static Command run(Path directory, String... command) {
        return run(directory, Map.of(), List.of(command));
    }

    /** Fails if the program is not installed, or does not end. */
    public static Command run(Path directory, Map<String, String> environment, List<String> command) {
        Path logs = Project.scratch("command");
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(directory.toFile())
                .redirectOutput(logs.resolve("out").toFile())
                .redirectError(logs.resolve("err").toFile());
        builder.environment().putAll(environment);
        try {
            Process process = builder.start();
            process.getOutputStream().close();
            if (!process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS)) {
                process.descendants().forEach(ProcessHandle::destroyForcibly);
                process.destroyForcibly();
                throw new AssertionError(command + " did not end; its output is in " + logs);
            }
            return new Command(
                    process.exitValue(), Project.read(logs.resolve("out")), Project.read(logs.resolve("err")));
        } catch (IOException | InterruptedException e) {
            throw new AssertionError("Could not run " + command, e);
        }
    }

    /** What it printed, given that it must have succeeded. */
    public String output() {
        assertThat(status).as("exit status; it printed:%n%s%n%s", out, err).isZero();
        return out;
    }
}
