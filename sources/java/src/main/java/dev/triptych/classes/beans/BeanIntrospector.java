package dev.triptych.classes.beans;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonAnyGetter;
import com.fasterxml.jackson.annotation.JsonAutoDetect;
import com.fasterxml.jackson.annotation.JsonBackReference;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonIgnoreType;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonValue;
import dev.triptych.classes.beans.BeanProperty.Exposure;
import dev.triptych.classes.beans.BeanProperty.WriteRoute;
import dev.triptych.classes.reflect.MergedAnnotations;
import dev.triptych.classes.reflect.MethodInvoker;
import dev.triptych.classes.reflect.ResolvedType;
import dev.triptych.classes.reflect.TypeHierarchy;
import dev.triptych.classes.reflect.UnpublishableException;
import jakarta.xml.bind.annotation.XmlTransient;
import java.lang.invoke.MethodHandle;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a class into a {@link BeanModel}. What either Jackson or JAXB would hide is hidden. */
final class BeanIntrospector {
    private final Class<?> type;
    private final JaxbVisibility jaxb;
    private final boolean setsOwnVisibility;
    private @Nullable JacksonView jackson;

    BeanIntrospector(Class<?> type) {
        this.type = type;
        this.jaxb = new JaxbVisibility(type);
        this.setsOwnVisibility = MergedAnnotations.of(TypeHierarchy.allOf(type)).has(JsonAutoDetect.class);
    }

    BeanModel model() {
        try {
            PropertyFinder finder = new PropertyFinder(type);
            if (!isPlainRecord()) {
                jackson = new JacksonView(type);
                finder.add(jackson);
                finder.add(jaxb);
            }
            WritePlan plan = new WritePlan(type, finder.drafts(), jackson, this::isInvited);
            List<BeanProperty> properties = finder.drafts().stream()
                    .map(draft -> property(draft, plan.routeOf(draft)))
                    .toList();
            return new BeanModel(type, properties, plan.creator());
        } catch (IllegalArgumentException | IllegalStateException contradiction) {
            throw new UnpublishableException("Jackson cannot read the annotations of " + type.getName() + ": "
                    + contradiction.getMessage() + ". Correct them.");
        }
    }

    /** Jackson has nothing to add to such a record, and takes a while to load. */
    private boolean isPlainRecord() {
        if (!type.isRecord() || type.getInterfaces().length > 0) {
            return false;
        }
        List<AnnotatedElement> places = new ArrayList<>(List.of(type));
        Collections.addAll(places, type.getDeclaredFields());
        Collections.addAll(places, type.getDeclaredMethods());
        Collections.addAll(places, type.getDeclaredConstructors());
        return MergedAnnotations.of(places).uses().stream()
                .noneMatch(use ->
                        use.name().startsWith("com.fasterxml.") || use.name().startsWith("java.beans."));
    }

    static boolean isMarkedHidden(MergedAnnotations annotations) {
        return annotations.has(JsonIgnore.class) || isHiddenBothWays(annotations);
    }

    private static boolean isHiddenBothWays(MergedAnnotations annotations) {
        return annotations.has(XmlTransient.class)
                || annotations.has(JsonBackReference.class)
                || annotations.has("jakarta.json.bind.annotation.JsonbTransient")
                || annotations.has("org.codehaus.jackson.annotate.JsonIgnore");
    }

    private boolean isInvited(PropertyDraft draft) {
        MergedAnnotations annotations = draft.annotations(type);
        return (draft.field != null && jaxb.binds(draft.field))
                || JaxbVisibility.isAnnotated(annotations)
                || annotations.has(JsonAnyGetter.class)
                || annotations.has(JsonBackReference.class)
                || (draft.jacksonReads
                        && (!draft.plainlyVisible || setsOwnVisibility || annotations.has(JsonProperty.class)));
    }

    private BeanProperty property(PropertyDraft draft, WriteRoute route) {
        MergedAnnotations annotations = draft.annotations(type);
        Exposure exposure = exposure(draft, annotations, route);
        return new BeanProperty(
                draft.name,
                draft.jsonName(),
                draft.type(),
                annotations,
                readerOf(draft, exposure),
                validatedMember(draft),
                draft.plainlyVisible,
                exposure,
                route);
    }

    private Exposure exposure(PropertyDraft draft, MergedAnnotations annotations, WriteRoute route) {
        if (isHiddenBothWays(annotations) || jaxb.hides(draft, annotations) || hasIgnoredType(draft)) {
            return Exposure.HIDDEN;
        }
        boolean accepted = route != WriteRoute.NO_SETTER
                && route != WriteRoute.COMPUTED
                && (jackson == null || !jackson.refuses(draft.jsonName()));
        if (isReturned(draft, annotations)) {
            return accepted ? Exposure.BOTH : Exposure.READ_ONLY;
        }
        return accepted && draft.jacksonReads ? Exposure.WRITE_ONLY : Exposure.HIDDEN;
    }

    private boolean hasIgnoredType(PropertyDraft draft) {
        Class<?> held = ResolvedType.of(type).resolve(draft.type()).raw();
        return !TypeHierarchy.isOfThePlatform(held)
                && MergedAnnotations.of(TypeHierarchy.allOf(held))
                        .find(JsonIgnoreType.class)
                        .filter(JsonIgnoreType::value)
                        .isPresent();
    }

    private boolean isReturned(PropertyDraft draft, MergedAnnotations annotations) {
        if (jackson == null) {
            return true;
        }
        if (annotations.find(JsonIgnore.class).filter(JsonIgnore::value).isPresent()
                || jackson.hides(draft.jsonName())) {
            return false;
        }
        // Jackson writes these two, but does not count them among the properties.
        boolean isWholeValue = draft.plainlyVisible && annotations.has(JsonValue.class);
        if (draft.jacksonWrites || isWholeValue || annotations.has(JsonAnyGetter.class)) {
            return true;
        }
        boolean isWriteOnly = annotations
                .find(JsonProperty.class)
                .filter(property -> property.access() == JsonProperty.Access.WRITE_ONLY)
                .isPresent();
        return !setsOwnVisibility && !isWriteOnly && isUnknownToJackson(draft, annotations);
    }

    /** What Jackson does not hide, but has no rule to find: a member for JAXB alone, or {@code String isFoo()}. */
    private boolean isUnknownToJackson(PropertyDraft draft, MergedAnnotations annotations) {
        Method getter = draft.getter;
        if (draft.plainlyVisible) {
            return getter != null
                    && getter.getName().startsWith("is")
                    && ResolvedType.of(getter.getReturnType()).boxed() != Boolean.class;
        }
        return (draft.field != null && jaxb.binds(draft.field))
                || (getter != null && JaxbVisibility.isAnnotated(annotations));
    }

    private static @Nullable MethodHandle readerOf(PropertyDraft draft, Exposure exposure) {
        boolean needed = exposure == Exposure.BOTH || exposure == Exposure.READ_ONLY;
        if (draft.getter != null) {
            return needed || draft.getter.trySetAccessible() ? MethodInvoker.spread(draft.getter) : null;
        }
        boolean readable = draft.field != null && (needed || draft.field.trySetAccessible());
        return readable ? MethodInvoker.reader(requireNonNull(draft.field)) : null;
    }

    private static @Nullable Member validatedMember(PropertyDraft draft) {
        if (draft.hasField(draft.name)) {
            return draft.field;
        }
        Method getter = draft.getter;
        return getter != null && PlainProperties.nameOf(getter).isPresent() ? getter : draft.field;
    }
}
