package dev.triptych.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Where things are in the checkout. */
public final class Project {
    /** Tests run in the integration-tests module. */
    public static final Path ROOT = Path.of("").toAbsolutePath().getParent();

    public static final Path SERVER_JAR = ROOT.resolve("server/target/triptych.jar");

    /** Holds the services in {@code dev.triptych.fixtures}. */
    public static final Path FIXTURES_JAR = ROOT.resolve("integration-tests/target/test-services.jar");

    private Project() {}

    /** A new empty folder below {@code target}, kept after the run for whoever must debug it. */
    public static Path scratch(String name) {
        try {
            return Files.createTempDirectory(
                    Files.createDirectories(ROOT.resolve("integration-tests/target/scratch")), name + "-");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static Path write(Path file, String text) {
        try {
            Files.createDirectories(file.getParent());
            return Files.writeString(file, text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static String read(Path file) {
        try {
            return new String(Files.readAllBytes(file), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The command that runs the packaged jar, under a locale and zone that expose any reliance on the defaults. */
    public static List<String> triptych(List<String> jvmOptions, List<String> arguments) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx256m",
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-Duser.language=de",
                "-Duser.country=DE",
                "-Duser.timezone=Pacific/Chatham"));
        command.addAll(jvmOptions);
        command.addAll(List.of("-jar", SERVER_JAR.toString()));
        command.addAll(arguments);
        return command;
    }
}
