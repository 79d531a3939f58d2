package dev.triptych;

import static org.assertj.core.api.Assertions.assertThat;

import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.config.Options;
import japicmp.model.JApiClass;
import japicmp.output.stdout.StdoutOutputGenerator;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Holds {@code dev.triptych} and {@code dev.triptych.api} to what each release promised. A folder below
 * {@code released-api} declares one release's public types, with no bodies; it is never edited afterwards.
 */
class PublicApiTest {
    private static final Path RELEASES = Path.of("src/test/resources/released-api");

    @TempDir
    Path scratch;

    static List<Path> releases() throws IOException {
        return filesIn(RELEASES);
    }

    @ParameterizedTest
    @MethodSource("releases")
    void aProgramWrittenAgainstAReleaseStillCompilesAndLinks(Path release) throws IOException {
        assertThat(breaksOf(filesIn(release))).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            public interface Transactional { Store store(); void gone(); } | REMOVED METHOD
            public interface Transactional {}                              | NEW METHOD
            public interface Transactional { Object store(); }             | MODIFIED METHOD
            """)
    void aBreakIsFound(String promised, String expected) throws IOException {
        Path source = Files.writeString(scratch.resolve("Transactional.java"), "package dev.triptych.api;" + promised);

        assertThat(breaksOf(List.of(source))).contains(expected);
    }

    /** japicmp's report on each promised type that is no longer compatible, in binary or in source. */
    private String breaksOf(List<Path> declarations) throws IOException {
        Path promised = compile(declarations);
        List<String> classes;
        try (Stream<Path> files = Files.walk(promised)) {
            classes = files.filter(Files::isRegularFile)
                    .map(file -> promised.relativize(file).toString().replace(File.separatorChar, '/'))
                    .toList();
        }
        JarArchiveComparatorOptions options = new JarArchiveComparatorOptions();
        options.getClassPathEntries()
                .addAll(List.of(System.getProperty("java.class.path").split(File.pathSeparator)));
        List<JApiClass> broken = new ArrayList<>();
        try (URLClassLoader then =
                new URLClassLoader(new URL[] {promised.toUri().toURL()}, null)) {
            broken.addAll(new JarArchiveComparator(options)
                    .compare(
                            archive("then", then, classes),
                            archive("now", getClass().getClassLoader(), classes)));
        }
        assertThat(broken).hasSameSizeAs(classes);
        broken.removeIf(type -> type.isBinaryCompatible() && type.isSourceCompatible());
        return broken.isEmpty() ? "" : new StdoutOutputGenerator(Options.newDefault(), broken).generate();
    }

    private Path compile(List<Path> sources) throws IOException {
        Path out = Files.createDirectory(scratch.resolve("classes"));
        List<String> arguments = new ArrayList<>(List.of("-proc:none", "--release", "17", "-d", out.toString()));
        sources.forEach(source -> arguments.add(source.toString()));
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments.toArray(String[]::new)))
                .isZero();
        return out;
    }

    private JApiCmpArchive archive(String name, ClassLoader loader, List<String> classes) throws IOException {
        Path jar = scratch.resolve(name + ".jar");
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
            for (String file : classes) {
                try (InputStream in = loader.getResourceAsStream(file)) {
                    if (in != null) {
                        out.putNextEntry(new JarEntry(file));
                        in.transferTo(out);
                    }
                }
            }
        }
        return new JApiCmpArchive(jar.toFile(), name);
    }

    private static List<Path> filesIn(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.sorted().toList();
        }
    }
}
