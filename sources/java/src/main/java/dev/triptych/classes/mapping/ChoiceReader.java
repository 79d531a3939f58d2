package dev.triptych.classes.mapping;

import dev.triptych.catalog.NamingConventions;
import dev.triptych.classes.mapping.ChoiceMapping.Branch;
import dev.triptych.classes.mapping.ObjectFactory.ElementDeclaration;
import dev.triptych.classes.reflect.JavaxTwins;
import dev.triptych.classes.reflect.MergedAnnotations;
import dev.triptych.classes.reflect.PublicNames;
import dev.triptych.classes.reflect.ResolvedType;
import dev.triptych.classes.reflect.TypeHierarchy;
import jakarta.xml.bind.annotation.XmlAnyElement;
import jakarta.xml.bind.annotation.XmlElement;
import jakarta.xml.bind.annotation.XmlElementRef;
import jakarta.xml.bind.annotation.XmlElementRefs;
import jakarta.xml.bind.annotation.XmlElements;
import jakarta.xml.bind.annotation.XmlMixed;
import jakarta.xml.bind.annotation.XmlRootElement;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import javax.xml.namespace.QName;

/** Reads JAXB's ways to say which elements a property may hold: lists of them, references, wildcards and mixed text. */
final class ChoiceReader {
    private final TypeMappingRegistry registry;
    private final Declaration declaration;
    private final MergedAnnotations annotations;
    private final List<Branch> branches = new ArrayList<>();

    ChoiceReader(TypeMappingRegistry registry, Declaration declaration) {
        this.registry = registry;
        this.declaration = declaration;
        this.annotations = declaration.annotations();
    }

    /** @param held the property's type, or that of its items */
    Optional<TypeMapping> read(ResolvedType held) {
        List<XmlElement> elements = annotations
                .find(XmlElements.class)
                .map(all -> List.of(all.value()))
                .orElse(List.of());
        List<XmlElementRef> references = annotations
                .find(XmlElementRefs.class)
                .map(all -> List.of(all.value()))
                .orElseGet(() -> annotations.find(XmlElementRef.class).stream().toList());
        if (!TypeHierarchy.isOfThePlatform(held.raw()) && !ElementMapping.handles(held.raw())) {
            // The elements have a class in common, so they are its subtypes.
            elements.forEach(element -> registry.declareSubtype(element.type()));
            references.forEach(reference -> registry.declareSubtype(reference.type()));
            return Optional.empty();
        }
        for (XmlElement element : elements) {
            Class<?> type = element.type() == XmlElement.DEFAULT.class ? held.raw() : element.type();
            addClass(
                    element.name(),
                    type,
                    elements.stream().<Class<?>>map(XmlElement::type).toList());
        }
        references.forEach(reference -> addReference(reference, held));
        if (annotations.has(XmlMixed.class) && held.raw() != String.class) {
            add("text", registry.of(ResolvedType.of(String.class)), String.class::isInstance);
        }
        if (annotations.has(XmlAnyElement.class)) {
            add("xml", new XmlMapping(held.raw()), any -> true);
        }
        if (branches.size() < 2) {
            return branches.stream().findFirst().map(Branch::mapping);
        }
        String name = declaration.owner().getSimpleName() + NamingConventions.pascal(declaration.name());
        return Optional.of(registry.choice(name, branches, declaration.place()));
    }

    /** An object goes to the branch of its nearest class, wherever that stands in the list. */
    private void addClass(String name, Class<?> type, List<Class<?>> rivals) {
        Class<?> boxed = ResolvedType.of(type).boxed();
        List<Class<?>> nearer = rivals.stream()
                .filter(rival -> rival != type && type.isAssignableFrom(rival))
                .toList();
        add(
                PublicNames.given(Optional.of(name)).orElse(NamingConventions.uncapitalized(type.getSimpleName())),
                registry.of(ResolvedType.of(type), PropertyFilter.of(annotations)),
                java -> boxed.isInstance(java) && nearer.stream().noneMatch(rival -> rival.isInstance(java)));
    }

    private void addReference(XmlElementRef reference, ResolvedType held) {
        Class<?> type = reference.type() == XmlElementRef.DEFAULT.class ? held.raw() : reference.type();
        if (!JavaxTwins.is(type, ElementMapping.ELEMENT)) {
            addClass(
                    MergedAnnotations.of(type)
                            .find(XmlRootElement.class)
                            .map(XmlRootElement::name)
                            .orElse(""),
                    type,
                    List.of());
            return;
        }
        QName name = ObjectFactory.name(
                reference.namespace(),
                PublicNames.given(Optional.of(reference.name())).orElse(declaration.name()));
        List<ElementDeclaration> known = ObjectFactory.elementsBeside(declaration.owner());
        Optional<ElementDeclaration> declared = known.stream()
                .filter(each -> each.name().equals(name))
                .filter(each -> each.scope().isAssignableFrom(declaration.owner()) || isGlobal(each))
                .min(Comparator.comparing(ChoiceReader::isGlobal));
        if (declared.isPresent()) {
            addWithSubstitutes(declared.get(), known);
        } else {
            ResolvedType value = held.argument(0);
            addElement(new ElementMapping(type, name, value, registry.of(value)), name);
        }
    }

    private static boolean isGlobal(ElementDeclaration element) {
        return element.scope().getSimpleName().equals("GLOBAL");
    }

    private void addWithSubstitutes(ElementDeclaration element, List<ElementDeclaration> known) {
        Declaration value = new Declaration(declaration.owner(), declaration.name(), element.annotations());
        addElement(
                new ElementMapping(element.api(), element.name(), element.value(), registry.of(element.value(), value)),
                element.name());
        known.stream()
                .filter(other -> isGlobal(element) && other.head().equals(element.name()))
                .forEach(other -> addWithSubstitutes(other, known));
    }

    private void addElement(ElementMapping element, QName name) {
        add(name.getLocalPart(), element, element::holds);
    }

    private void add(String wanted, TypeMapping mapping, Predicate<Object> holds) {
        Set<String> taken = branches.stream().map(Branch::name).collect(Collectors.toSet());
        branches.add(new Branch(PublicNames.unique(PublicNames.identifier(wanted), taken), mapping, holds));
    }
}
