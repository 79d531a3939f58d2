package dev.triptych.classes.loading;

import static java.util.Objects.requireNonNull;

import dev.triptych.catalog.SetupException;
import dev.triptych.classes.reflect.TypeHierarchy;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystemNotFoundException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Finds the classes that are packaged with a given one. */
public final class JarScanner {
    private static final String SUFFIX = ".class";

    private JarScanner() {}

    /** The classes in the same jar or folder whose files hold one of these texts, by name. */
    public static List<Class<?>> beside(Class<?> anchor, List<String> mentions) {
        CodeSource source = anchor.getProtectionDomain().getCodeSource();
        try {
            Path location = Path.of(requireNonNull(source).getLocation().toURI());
            if (Files.isDirectory(location)) {
                return below(location, mentions, anchor);
            }
            try (FileSystem jar = FileSystems.newFileSystem(location)) {
                return below(jar.getPath("/"), mentions, anchor);
            }
        } catch (IOException | URISyntaxException | FileSystemNotFoundException | IllegalArgumentException unreadable) {
            throw new SetupException("The classes beside " + anchor.getName() + " cannot be listed (" + unreadable
                    + "). Return them from its getClasses().");
        }
    }

    private static List<Class<?>> below(Path root, List<String> mentions, Class<?> anchor) throws IOException {
        List<Class<?>> found = new ArrayList<>();
        try (Stream<Path> files = Files.walk(root)) {
            for (Path file : files.filter(each -> each.toString().endsWith(SUFFIX))
                    .sorted()
                    .toList()) {
                String text = Files.readString(file, StandardCharsets.ISO_8859_1);
                if (mentions.stream().anyMatch(text::contains)) {
                    String path = root.relativize(file).toString();
                    String name =
                            path.substring(0, path.length() - SUFFIX.length()).replaceAll("[/\\\\]", ".");
                    TypeHierarchy.find(name, anchor.getClassLoader()).ifPresent(found::add);
                }
            }
        }
        return found;
    }
}
