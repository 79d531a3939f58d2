package dev.triptych.original.jaxws;

import dev.triptych.catalog.MessageText;
import dev.triptych.catalog.SetupException;
import java.net.URI;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the WSDL that a class names. wsdl2java writes the place where it read the file, which is often a folder of the
 * machine that built the jar, or the old server. So a file of the same name in the jar comes next, and nothing is fetched.
 */
final class WsdlLocator {
    private static final List<String> FOLDERS = List.of("", "wsdl/", "META-INF/wsdl/", "WEB-INF/wsdl/");

    private WsdlLocator() {}

    static String locate(String location, Class<?> type, ClassLoader loader) {
        String resource = location.replaceFirst("^classpath:", "").replaceFirst("^/", "");
        String fileName = fileName(location);
        return Stream.<Supplier<Optional<String>>>of(
                        () -> address(loader.getResource(resource)),
                        () -> existingFile(location),
                        () -> address(type.getResource(fileName)),
                        () -> FOLDERS.stream()
                                .flatMap(folder -> address(loader.getResource(folder + fileName)).stream())
                                .findFirst())
                .flatMap(place -> place.get().stream())
                .findFirst()
                .orElseThrow(() -> new SetupException("the WSDL of " + type.getName() + ", "
                        + MessageText.quote(location) + ", is not in its jars, and is never fetched. Put it, with its"
                        + " imports, in a folder as wsdl/" + fileName + ", and add that folder to 'jar'."));
    }

    /** {@code Orders.wsdl} for both {@code /src/Orders.wsdl} and {@code http://host/Orders?wsdl}. */
    private static String fileName(String location) {
        String name = location.replaceFirst("(?i)\\?wsdl$", ".wsdl");
        return name.substring(Math.max(name.lastIndexOf('/'), name.lastIndexOf(':')) + 1);
    }

    private static Optional<String> existingFile(String location) {
        try {
            Path file = location.startsWith("file:/")
                    ? Path.of(URI.create(location))
                    : Path.of(location.replaceFirst("^file:", ""));
            return Optional.of(file)
                    .filter(Files::isRegularFile)
                    .map(found -> found.toUri().toString());
        } catch (IllegalArgumentException notAFile) {
            return Optional.empty();
        }
    }

    private static Optional<String> address(@Nullable URL url) {
        return Optional.ofNullable(url).map(URL::toString);
    }
}
