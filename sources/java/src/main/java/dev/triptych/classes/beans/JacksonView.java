package dev.triptych.classes.beans;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.databind.AnnotationIntrospector;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.annotation.JsonPOJOBuilder;
import com.fasterxml.jackson.databind.introspect.AnnotatedMember;
import com.fasterxml.jackson.databind.introspect.AnnotatedParameter;
import com.fasterxml.jackson.databind.introspect.BeanPropertyDefinition;
import com.fasterxml.jackson.databind.introspect.JacksonAnnotationIntrospector;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.module.paramnames.ParameterNamesModule;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A class as Jackson's own introspection sees it. */
final class JacksonView {
    private static final ObjectMapper MAPPER = JsonMapper.builder()
            .annotationIntrospector(new WiredNames())
            .addModule(new ParameterNamesModule())
            .build();

    /** One of Jackson's properties. Any of its members may be missing. */
    record Members(
            String javaName,
            String jsonName,
            boolean explicit,
            @Nullable Method getter,
            @Nullable Field field,
            @Nullable Method setter,
            List<Parameter> arguments) {}

    /** A builder class that {@code @JsonDeserialize} names. */
    record BuilderClass(Class<?> type, String buildMethod, List<Members> properties) {}

    private final BeanDescription written;
    private final BeanDescription read;
    private final JsonIgnoreProperties.Value ignorals;
    private final @Nullable Set<String> included;

    JacksonView(Class<?> type) {
        JavaType javaType = MAPPER.constructType(type);
        written = MAPPER.getSerializationConfig().introspect(javaType);
        read = MAPPER.getDeserializationConfig().introspect(javaType);
        AnnotationIntrospector annotations = MAPPER.getSerializationConfig().getAnnotationIntrospector();
        ignorals = annotations.findPropertyIgnoralByName(MAPPER.getSerializationConfig(), written.getClassInfo());
        included = annotations
                .findPropertyInclusionByName(MAPPER.getSerializationConfig(), written.getClassInfo())
                .getIncluded();
    }

    /** What Jackson puts in a reply, before the class's lists of names to ignore are applied. */
    List<Members> serialized() {
        return written.findProperties().stream()
                .filter(BeanPropertyDefinition::couldSerialize)
                .map(each -> members(each, false))
                .toList();
    }

    /** What Jackson takes from a request, likewise. */
    List<Members> deserialized() {
        return read.findProperties().stream()
                .filter(BeanPropertyDefinition::couldDeserialize)
                .map(each -> members(each, true))
                .toList();
    }

    /** The method or field whose map holds the members that have no property of their own. */
    Optional<Members> anyGetter() {
        return Optional.ofNullable(written.findAnyGetter())
                .map(AnnotatedMember::getMember)
                .map(member -> new Members(
                        member.getName(),
                        member.getName(),
                        true,
                        member instanceof Method method ? method : null,
                        member instanceof Field field ? field : null,
                        null,
                        List.of()));
    }

    boolean hides(String jsonName) {
        return ignorals.findIgnoredForSerialization().contains(jsonName) || isLeftOut(jsonName);
    }

    boolean refuses(String jsonName) {
        // The names are collected along with the properties.
        read.findProperties();
        return ignorals.findIgnoredForDeserialization().contains(jsonName)
                || read.getIgnoredPropertyNames().contains(jsonName)
                || isLeftOut(jsonName);
    }

    private boolean isLeftOut(String jsonName) {
        return included != null && !included.contains(jsonName);
    }

    /** The constructor or factory that an annotation picks, and that takes one argument for each property. */
    Optional<Executable> annotatedCreator() {
        return Optional.ofNullable(read.getPotentialCreators().propertiesBased)
                .filter(creator -> MAPPER.getDeserializationConfig()
                                        .getAnnotationIntrospector()
                                        .findCreatorAnnotation(MAPPER.getDeserializationConfig(), creator.creator())
                                != null
                        || creator.hasExplicitNames())
                .map(creator -> (Executable) creator.creator().getMember());
    }

    Optional<BuilderClass> builder() {
        Class<?> builder = read.findPOJOBuilder();
        if (builder == null) {
            return Optional.empty();
        }
        BeanDescription description =
                MAPPER.getDeserializationConfig().introspectForBuilder(MAPPER.constructType(builder), read);
        JsonPOJOBuilder.Value names = description.findPOJOBuilderConfig();
        return Optional.of(new BuilderClass(
                builder,
                names == null ? JsonPOJOBuilder.DEFAULT_BUILD_METHOD : names.buildMethodName,
                description.findProperties().stream()
                        .map(each -> members(each, true))
                        .toList()));
    }

    private static Members members(BeanPropertyDefinition property, boolean forReading) {
        List<Parameter> arguments = new ArrayList<>();
        property.getConstructorParameters()
                .forEachRemaining(
                        each -> arguments.add(((Executable) each.getMember()).getParameters()[each.getIndex()]));
        return new Members(
                property.getInternalName(),
                property.getName(),
                property.isExplicitlyIncluded(),
                member(Method.class, property::getGetter),
                member(Field.class, property::getField),
                forReading ? member(Method.class, property::getSetter) : null,
                arguments);
    }

    private static <M> @Nullable M member(Class<M> kind, Supplier<@Nullable AnnotatedMember> finder) {
        try {
            AnnotatedMember found = finder.get();
            return found == null ? null : kind.cast(found.getMember());
        } catch (IllegalArgumentException overloaded) {
            // Jackson cannot choose among them. The getter's type has already chosen a setter, if any fits.
            return null;
        }
    }

    /** Names a constructor's parameter after its field, where the class file has no name for it. */
    private static final class WiredNames extends JacksonAnnotationIntrospector {
        @Override
        public @Nullable String findImplicitPropertyName(AnnotatedMember member) {
            String name = super.findImplicitPropertyName(member);
            if (name == null
                    && member instanceof AnnotatedParameter parameter
                    && parameter.getMember() instanceof Constructor<?> constructor
                    && constructor.isAnnotationPresent(JsonCreator.class)) {
                return FieldWiring.fieldOf(constructor, parameter.getIndex()).orElse(null);
            }
            return name;
        }
    }
}
