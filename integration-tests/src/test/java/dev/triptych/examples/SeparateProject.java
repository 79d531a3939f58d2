package dev.triptych.examples;

import dev.triptych.harness.Programs;
import dev.triptych.harness.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * A copy of a Maven project that has no link to our build, and gets Triptych as a user would. Maven runs with a local
 * repository below {@code target}, so that the user's own is left alone.
 */
record SeparateProject(Path folder) {
    private static final Path REPOSITORY = Project.ROOT.resolve("integration-tests/target/embedding-repository");
    private static final String VERSION = "1.0.0";

    /** Does what {@code mvn install} would. Each module that is missing here is one that a user must not need. */
    static void installTriptych() throws IOException {
        install("triptych", "pom", Project.ROOT.resolve("pom.xml"));
        for (String module : List.of("service-api", "service-core", "server")) {
            install(module, "pom", Project.ROOT.resolve(module + "/pom.xml"));
            install(module, "jar", Project.ROOT.resolve(module + "/target/" + module + "-" + VERSION + ".jar"));
        }
    }

    private static void install(String artifact, String extension, Path file) throws IOException {
        Path folder = Files.createDirectories(REPOSITORY.resolve("dev/triptych/" + artifact + "/" + VERSION));
        Files.copy(
                file, folder.resolve(artifact + "-" + VERSION + "." + extension), StandardCopyOption.REPLACE_EXISTING);
    }

    /** Copies these paths of the checkout into one folder. A later file replaces an earlier one. */
    static SeparateProject copyOf(String... sources) throws IOException {
        Path folder = Project.scratch("embedding");
        for (String source : sources) {
            Path from = Project.ROOT.resolve(source);
            try (Stream<Path> files = Files.walk(from)) {
                files.filter(Files::isRegularFile)
                        .map(from::relativize)
                        .filter(file -> file.startsWith("src") || file.startsWith("pom.xml"))
                        .forEach(file -> Project.write(folder.resolve(file), Project.read(from.resolve(file))));
            }
        }
        return new SeparateProject(folder);
    }

    SeparateProject build(String... profiles) {
        List<String> command =
                new ArrayList<>(List.of("mvn", "-B", "-q", "-Dmaven.repo.local=" + REPOSITORY, "package"));
        Stream.of(profiles).forEach(profile -> command.add("-P" + profile));
        Programs.run(folder, command.toArray(String[]::new));
        return this;
    }

    /** What Java prints, given that it must end well. */
    String java(String... arguments) {
        return Programs.run(
                folder,
                Stream.concat(Stream.of(javaProgram()), Stream.of(arguments)).toArray(String[]::new));
    }

    static String javaProgram() {
        return Path.of(System.getProperty("java.home"), "bin", "java").toString();
    }
}
