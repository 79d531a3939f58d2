package dev.triptych.classes.audit;

import dev.triptych.catalog.NamingConventions;
import dev.triptych.classes.reflect.AnnotationUse;
import dev.triptych.classes.reflect.JavaxTwins;
import dev.triptych.classes.reflect.MergedAnnotations;
import dev.triptych.classes.reflect.UnpublishableException;
import dev.triptych.classes.validation.BeanValidator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Lets no annotation go unnoticed: each is obeyed, harmless, warned of or refused. One instance serves one service. */
public final class AnnotationAudit {
    private final List<String> ignored;
    private final StartupNotes notes;
    private final boolean hasOriginalPath;
    private final boolean rehearses;
    private final Set<String> said = ConcurrentHashMap.newKeySet();

    /** @param ignored the entries of {@code ignore-annotations} */
    public AnnotationAudit(List<String> ignored, StartupNotes notes, boolean hasOriginalPath) {
        this(ignored, notes, hasOriginalPath, true);
    }

    private AnnotationAudit(List<String> ignored, StartupNotes notes, boolean hasOriginalPath, boolean rehearses) {
        this.ignored = List.copyOf(ignored);
        this.notes = notes;
        this.hasOriginalPath = hasOriginalPath;
        this.rehearses = rehearses;
    }

    /** For Triptych's own classes. Its tests have tried their constraints, so a start need not load the validator. */
    public static AnnotationAudit ofBuiltIn(StartupNotes notes) {
        return new AnnotationAudit(List.of(), notes, false, false);
    }

    /** Runs a check on empty values, so that a constraint on the wrong type fails at start-up and not in a call. */
    public void rehearse(Runnable check) {
        if (rehearses) {
            BeanValidator.declaring(check);
        }
    }

    /** Whether {@code ignore-annotations} names this class, in either spelling. */
    public boolean ignores(String className) {
        String name = JavaxTwins.jakartaName(className).replace('$', '.');
        return ignored.stream()
                .map(pattern -> JavaxTwins.jakartaName(pattern).replace('$', '.'))
                .anyMatch(pattern -> NamingConventions.matches(pattern, name));
    }

    /**
     * Warns of what is not obeyed, once for each kind of annotation.
     *
     * @param place where they stand, for a warning to name
     * @throws UnpublishableException for one that guards, hides or carries a value, and is not obeyed
     */
    public void check(MergedAnnotations annotations, AnnotationSite site, String place) {
        check(annotations, site, place, false);
    }

    /** Likewise, but lets the guards of Spring Security and Shiro pass if calls go through a proxy that runs them. */
    public void check(MergedAnnotations annotations, AnnotationSite site, String place, boolean secured) {
        UnpublishableException misfit = null;
        for (AnnotationUse use : annotations.uses()) {
            AnnotationVerdict verdict = AnnotationRules.verdictOn(use, site, hasOriginalPath);
            boolean enforced = secured && verdict.kind() == AnnotationVerdict.Kind.UNENFORCED_GUARD;
            if (verdict.kind() == AnnotationVerdict.Kind.FINE || enforced || ignores(use.written())) {
                continue;
            }
            String message = use.label() + " " + verdict.reason() + " " + wayOut(use.written());
            if (!verdict.refuses()) {
                warnOnce(use.name(), place + ": " + message);
            } else if (verdict.kind() != AnnotationVerdict.Kind.ORIGINAL_ONLY) {
                throw UnpublishableException.everywhere(message);
            } else if (misfit == null) {
                misfit = new UnpublishableException(message);
            }
        }
        if (misfit != null) {
            throw misfit;
        }
    }

    /** The last sentence of a report. */
    public static String wayOut(String className) {
        return "To do without it, add " + className + " to 'ignore-annotations'.";
    }

    /** Warns, unless the same has been said. */
    public void warn(String warning) {
        warnOnce(warning, warning);
    }

    private void warnOnce(String subject, String warning) {
        if (said.add(subject)) {
            notes.warn(warning);
        }
    }

    /** Whether this asks a container to fill a member. */
    public static boolean isInjection(AnnotationUse use) {
        return AnnotationRules.INJECTION.contains(use.name());
    }

    /** Whether this asks JAX-RS for a part of the request. */
    public static boolean isRequestPart(AnnotationUse use) {
        return use.name().startsWith("jakarta.ws.rs.") && use.name().endsWith("Param");
    }
}
