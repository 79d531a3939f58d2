package dev.triptych.classes.operations;

import dev.triptych.catalog.AccessRule;
import dev.triptych.classes.operations.ServiceClass.Offer;
import dev.triptych.classes.reflect.AnnotationUse;
import dev.triptych.classes.reflect.MergedAnnotations;
import dev.triptych.classes.reflect.TypeHierarchy;
import jakarta.annotation.security.DenyAll;
import jakarta.annotation.security.PermitAll;
import jakarta.annotation.security.RolesAllowed;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Works out who may call one method, from the configuration and the annotations. */
final class AccessReader {
    private final ServiceClass owner;
    private final ServiceMethod method;

    AccessReader(ServiceClass owner, ServiceMethod method) {
        this.owner = owner;
        this.method = method;
    }

    /** Whether {@code @DenyAll} is what counts for it. */
    boolean isDenied() {
        return deciding(all -> all).stream().anyMatch(annotations -> annotations.has(DenyAll.class));
    }

    /** What its annotations demand, if it has any. */
    Optional<AccessRule> annotated() {
        return ruleOf(all -> all);
    }

    /** @param self the rule of its {@code @Self} parameter */
    AccessRule read(Offer offer, Optional<AccessRule> self, ReaderSettings settings) {
        Optional<AccessRule> configured = Optional.ofNullable(settings.access());
        Optional<AccessRule> primary = ruleOf(MergedAnnotations::primary);
        AccessRule rule = Stream.of(configured, primary, annotated(), self)
                .flatMap(Optional::stream)
                .reduce(AccessRule::and)
                .orElse(AccessRule.ADMIN);
        if (settings.hasOriginalPath() || rule.equals(AccessRule.ADMIN)) {
            return rule;
        }
        // An upgrade of Triptych must open nothing, so what it has newly learnt to read only tightens.
        if (offer != Offer.OWN && !hasRule(method.annotations()) && !hasRule(ofDeclaringClass())) {
            settings.audit()
                    .warn(method.place() + " is for admins only, since its class does not offer it itself."
                            + " To open it, give it @PermitAll or @RolesAllowed, or set 'original-path'.");
            return AccessRule.ADMIN;
        }
        if (configured.isEmpty() && primary.isEmpty() && self.isEmpty()) {
            settings.audit()
                    .warn(owner.type().getName() + " stays for admins only, since javax and inherited annotations"
                            + " open nothing by themselves. Set 'access: public' to leave it to them.");
            return AccessRule.ADMIN;
        }
        return rule;
    }

    private Optional<AccessRule> ruleOf(UnaryOperator<MergedAnnotations> view) {
        return deciding(view).stream().flatMap(each -> rule(each).stream()).reduce(AccessRule::and);
    }

    /** The method's own rule stands alone. Without one, those of its class and of what it overrides all hold. */
    private List<MergedAnnotations> deciding(UnaryOperator<MergedAnnotations> view) {
        MergedAnnotations onMethod = view.apply(method.annotations());
        MergedAnnotations own = onMethod.only(use -> !method.overridden().contains(use.place()));
        if (hasRule(own)) {
            return List.of(own);
        }
        MergedAnnotations onClass = view.apply(owner.annotations());
        MergedAnnotations nearest = Stream.concat(
                        Stream.of(onClass.only(use -> !isSuperclass(use))),
                        TypeHierarchy.classesOf(owner.type()).stream()
                                .map(each -> onClass.only(use -> use.place() == each)))
                .filter(AccessReader::hasRule)
                .findFirst()
                .orElse(MergedAnnotations.NONE);
        return List.of(nearest, view.apply(ofDeclaringClass()), onMethod);
    }

    private boolean isSuperclass(AnnotationUse use) {
        return use.place() instanceof Class<?> type && type != owner.type() && !type.isInterface();
    }

    private MergedAnnotations ofDeclaringClass() {
        if (!method.isInherited()) {
            return MergedAnnotations.NONE;
        }
        MergedAnnotations annotations = MergedAnnotations.of(method.method().getDeclaringClass());
        // A method of the service interface is the class's own, wherever its code is.
        return owner.offerOf(method, false) == Offer.OWN
                ? MergedAnnotations.NONE.withSecondary(List.of(method.method().getDeclaringClass()))
                : annotations;
    }

    private static boolean hasRule(MergedAnnotations annotations) {
        return annotations.has(DenyAll.class) || rule(annotations).isPresent();
    }

    private static Optional<AccessRule> rule(MergedAnnotations annotations) {
        return annotations
                .find(RolesAllowed.class)
                .map(allowed -> allowed.value().length == 0
                        ? AccessRule.ADMIN
                        : AccessRule.anyOf(Set.copyOf(List.of(allowed.value()))))
                .or(() -> annotations.find(PermitAll.class).map(all -> AccessRule.PUBLIC));
    }
}
