package dev.triptych.config;

import dev.triptych.catalog.AccessRule;
import dev.triptych.catalog.Service;
import dev.triptych.storage.JdbcUrl;
import dev.triptych.tables.DataMap;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One entry of {@code services}. */
public sealed interface ServiceSettings {
    Service.Identity identity();

    /** Its key, and the line where that was written. */
    String place();

    /**
     * A class to instantiate.
     *
     * @param jars where to find it and what it needs; none if it is on the class path
     * @param access null to leave it to the annotations
     */
    record JavaClass(
            Service.Identity identity,
            String place,
            String className,
            List<Path> jars,
            @Nullable AccessRule access) implements ServiceSettings {}

    /** An object that an embedding program made. */
    record JavaObject(
            Service.Identity identity,
            String place,
            Object object,
            @Nullable AccessRule access) implements ServiceSettings {}

    record Tables(Service.Identity identity, String place, JdbcUrl database, DataMap map) implements ServiceSettings {}
}
