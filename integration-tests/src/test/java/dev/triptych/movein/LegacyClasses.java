package dev.triptych.movein;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.triptych.harness.Project;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.apache.cxf.tools.common.ToolContext;
import org.apache.cxf.tools.wsdlto.WSDLToJava;

/**
 * The services in {@code integration-tests/move-in}, compiled as their owners would: by plain javac, so without the
 * names of parameters. The javax form is the same source, compiled against the javax APIs.
 */
enum LegacyClasses {
    JAKARTA(""),
    JAVAX("/javax");

    static final Path SOURCES = Project.ROOT.resolve("integration-tests/move-in");

    private static final Path FOLDER = Project.scratch("legacy");

    /** What stands in front of these classes' original paths, so that one server can hold both forms. */
    final String prefix;

    LegacyClasses(String prefix) {
        this.prefix = prefix;
    }

    /** The folder of classes and resources, which is made at the first call. */
    synchronized Path folder() {
        Path classes = FOLDER.resolve(name());
        if (!Files.exists(classes)) {
            copy(generated(), classes);
            copy(SOURCES, classes);
            compile(classes, files(classes).filter(file -> file.toString().endsWith(".java")));
        }
        return classes;
    }

    private static synchronized Path generated() {
        Path generated = FOLDER.resolve("generated");
        if (!Files.exists(generated)) {
            wsdl2java(SOURCES.resolve("wsdl/weather.wsdl").toString(), generated, "legacy.weather");
        }
        return generated;
    }

    static void wsdl2java(String wsdl, Path folder, String javaPackage) {
        try {
            new WSDLToJava(new String[] {"-d", folder.toString(), "-p", javaPackage, wsdl}).run(new ToolContext());
        } catch (Exception failure) {
            throw new AssertionError("wsdl2java failed on " + wsdl, failure);
        }
    }

    static void compile(Path classes, Stream<Path> sources) {
        Stream<String> options = Stream.of(
                "-proc:none",
                "-encoding",
                "UTF-8",
                "-cp",
                System.getProperty("java.class.path"),
                "-d",
                classes.toString());
        ByteArrayOutputStream messages = new ByteArrayOutputStream();
        int status = ToolProvider.getSystemJavaCompiler()
                .run(
                        null,
                        messages,
                        messages,
                        Stream.concat(options, sources.map(Path::toString)).toArray(String[]::new));
        assertThat(status).as(messages.toString(UTF_8)).isZero();
    }

    static Stream<Path> files(Path folder) {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(Files::isRegularFile).toList().stream();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private void copy(Path from, Path to) {
        files(from)
                .filter(file -> !from.relativize(file).startsWith("clients"))
                .forEach(file -> Project.write(to.resolve(from.relativize(file)), spelled(Project.read(file))));
    }

    private String spelled(String source) {
        if (this == JAKARTA) {
            return source;
        }
        return source.replace("https://jakarta.ee/xml/ns/jakartaee", "http://java.sun.com/xml/ns/javaee")
                .replace("jakarta.", "javax.");
    }
}
