package dev.triptych.classes.operations;

import static java.util.Objects.requireNonNullElse;

import dev.triptych.classes.audit.AnnotationAudit;
import dev.triptych.classes.audit.AnnotationSite;
import dev.triptych.classes.reflect.MergedAnnotations;
import dev.triptych.classes.reflect.UnpublishableException;
import dev.triptych.classes.validation.DeclaredConstraints;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Audits the annotations of a method, of its parameters and of its class. */
final class MethodAudit {
    private final AnnotationAudit audit;
    private @Nullable UnpublishableException misfit;

    private MethodAudit(AnnotationAudit audit) {
        this.audit = audit;
    }

    /**
     * @return why only the class's own library can serve the method, if that is so
     * @throws UnpublishableException if nothing can
     */
    static Optional<UnpublishableException> of(
            ServiceClass owner, ServiceMethod method, boolean secured, AnnotationAudit audit) {
        MethodAudit checks = new MethodAudit(audit);
        checks.run(
                owner.annotations(), AnnotationSite.SERVICE_CLASS, owner.type().getName(), "its class", secured);
        checks.run(method.annotations(), AnnotationSite.METHOD, method.place(), "", secured);
        for (int i = 0; i < method.method().getParameterCount(); i++) {
            checks.run(
                    method.parameterAnnotations(i),
                    AnnotationSite.PARAMETER,
                    method.place(),
                    ParameterReader.placeOf(method, i),
                    false);
        }
        method.annotations().uses().stream()
                .filter(use ->
                        DeclaredConstraints.isConstraint(use) && use.name().startsWith("jakarta."))
                .filter(use -> !use.label().equals("@NotNull") && !audit.ignores(use.written()))
                .findFirst()
                .ifPresent(use -> audit.warn(method.place() + ": " + use.label() + " is not checked on a result. "
                        + AnnotationAudit.wayOut(use.written())));
        return Optional.ofNullable(checks.misfit);
    }

    /** @param part which part of the method they are on, for an error to name; empty for the method itself */
    private void run(MergedAnnotations annotations, AnnotationSite site, String place, String part, boolean secured) {
        try {
            audit.check(annotations, site, place, secured);
        } catch (UnpublishableException problem) {
            UnpublishableException placed = part.isEmpty() ? problem : problem.at(part);
            if (placed.holdsEverywhere()) {
                throw placed;
            }
            misfit = requireNonNullElse(misfit, placed);
        }
    }
}
