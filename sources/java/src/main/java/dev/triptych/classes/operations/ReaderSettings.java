package dev.triptych.classes.operations;

import dev.triptych.api.ErrorCode;
import dev.triptych.catalog.AccessRule;
import dev.triptych.classes.audit.AnnotationAudit;
import dev.triptych.classes.audit.StartupNotes;
import dev.triptych.source.ServiceOptions;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the configuration says of a Java service.
 *
 * @param access null to leave it to the annotations, which can otherwise only tighten it
 * @param errors the code for each exception that {@code errors} names
 * @param filters the providers that may guard every operation, and that run only at the original path
 */
public record ReaderSettings(
        ServiceOptions options,
        @Nullable AccessRule access,
        Map<Class<?>, ErrorCode> errors,
        List<Class<?>> filters,
        AnnotationAudit audit,
        StartupNotes notes) {

    boolean hasOriginalPath() {
        return options.originalPath() != null;
    }
}
