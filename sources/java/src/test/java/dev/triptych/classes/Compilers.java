package dev.triptych.classes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.tools.xjc.Driver;
import dev.triptych.classes.loading.MigratingClassLoader;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.jetbrains.kotlin.cli.common.ExitCode;
import org.jetbrains.kotlin.cli.jvm.K2JVMCompiler;

/** Compiles fixtures into a folder with the real tools, as a user would: with no {@code -parameters} unless asked. */
record Compilers(Path folder) {
    private static final String CLASS_PATH = System.getProperty("java.class.path");
    private static final Pattern PUBLIC_TYPE = Pattern.compile("public (?:\\w+ )*?(?:class|@?interface|record) (\\w+)");

    static Path resource(String name) {
        return Path.of("src/test/resources", name);
    }

    /** Each source is the text of one file. */
    Compilers java(List<String> options, String... sources) throws IOException {
        List<Path> files = new ArrayList<>();
        for (String source : sources) {
            Matcher type = PUBLIC_TYPE.matcher(source);
            assertThat(type.find()).isTrue();
            files.add(Files.writeString(folder.resolve(type.group(1) + ".java"), source));
        }
        return javac(Stream.concat(Stream.of("-proc:none"), options.stream()).toList(), files);
    }

    Compilers lombok(Path source) {
        return javac(List.of("-processorpath", CLASS_PATH), List.of(source));
    }

    private Compilers javac(List<String> options, List<Path> files) {
        List<String> arguments = new ArrayList<>(options);
        Collections.addAll(arguments, "-cp", folder + File.pathSeparator + CLASS_PATH, "-d", folder.toString());
        files.forEach(file -> arguments.add(file.toString()));
        ByteArrayOutputStream messages = new ByteArrayOutputStream();
        int status =
                ToolProvider.getSystemJavaCompiler().run(null, messages, messages, arguments.toArray(String[]::new));
        assertThat(status).as(messages.toString(UTF_8)).isZero();
        return this;
    }

    Compilers kotlin(Path source) {
        String libraries = Stream.of(CLASS_PATH.split(File.pathSeparator, -1))
                .filter(entry ->
                        entry.matches(".*(kotlin-stdlib|jackson-annotations|jakarta.validation-api)[^/]*\\.jar"))
                .collect(joining(File.pathSeparator));
        ByteArrayOutputStream messages = new ByteArrayOutputStream();
        ExitCode status = new K2JVMCompiler()
                .exec(
                        new PrintStream(messages, true, UTF_8),
                        "-no-stdlib",
                        "-no-reflect",
                        "-cp",
                        libraries,
                        "-d",
                        folder.toString(),
                        source.toString());
        assertThat(status).as(messages.toString(UTF_8)).isEqualTo(ExitCode.OK);
        return this;
    }

    Compilers xjc(Path schema, String packageName) throws Exception {
        ByteArrayOutputStream messages = new ByteArrayOutputStream();
        PrintStream out = new PrintStream(messages, true, UTF_8);
        int status = Driver.run(
                new String[] {"-encoding", "UTF-8", "-p", packageName, "-d", folder.toString(), schema.toString()},
                out,
                out);
        assertThat(status).as(messages.toString(UTF_8)).isZero();
        try (Stream<Path> files = Files.list(folder.resolve(packageName.replace('.', '/')))) {
            return javac(List.of("-proc:none", "-encoding", "UTF-8"), files.toList());
        }
    }

    /** Deletes a class, as if its jar had been forgotten. */
    Compilers without(String className) throws IOException {
        Files.delete(folder.resolve(className.replace('.', '/') + ".class"));
        return this;
    }

    /** The loader that {@code jar} gets. */
    ClassLoader loader() {
        return new MigratingClassLoader(List.of(folder), Compilers.class.getClassLoader(), false);
    }
}
