package dev.triptych.original.json;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.AnnotationIntrospector;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.introspect.Annotated;
import com.fasterxml.jackson.databind.introspect.AnnotatedMember;
import com.fasterxml.jackson.databind.introspect.NopAnnotationIntrospector;
import com.fasterxml.jackson.datatype.jdk8.Jdk8Module;
import com.fasterxml.jackson.datatype.jsr310.JavaTimeModule;
import dev.triptych.api.ReadOnly;
import dev.triptych.api.Secret;
import jakarta.xml.bind.annotation.XmlTransient;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.YearMonth;
import java.time.ZonedDateTime;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A plain {@link ObjectMapper}, which also reads {@code java.time} and {@code Optional}, and hides what JAXB and Triptych hide. */
public final class DefaultMapper {
    /** Jackson would write these as numbers or arrays, while {@code java.util.Date} must stay the number that it is. */
    private static final List<Class<?>> AS_ISO_TEXT = List.of(
            Duration.class,
            Instant.class,
            LocalDate.class,
            LocalDateTime.class,
            LocalTime.class,
            OffsetDateTime.class,
            OffsetTime.class,
            YearMonth.class,
            ZonedDateTime.class);

    private DefaultMapper() {}

    public static ObjectMapper create() {
        ObjectMapper mapper = new ObjectMapper().registerModules(new Jdk8Module(), new JavaTimeModule());
        AS_ISO_TEXT.forEach(
                type -> mapper.configOverride(type).setFormat(JsonFormat.Value.forShape(JsonFormat.Shape.STRING)));
        AnnotationIntrospector standard = mapper.getSerializationConfig().getAnnotationIntrospector();
        return mapper.setAnnotationIntrospector(AnnotationIntrospector.pair(standard, new HidingRules()));
    }

    private static final class HidingRules extends NopAnnotationIntrospector {
        @Override
        public boolean hasIgnoreMarker(AnnotatedMember member) {
            return member.hasAnnotation(XmlTransient.class) && !member.hasAnnotation(JsonProperty.class);
        }

        @Override
        public JsonProperty.@Nullable Access findPropertyAccess(Annotated member) {
            if (member.hasAnnotation(Secret.class)) {
                return JsonProperty.Access.WRITE_ONLY;
            }
            return member.hasAnnotation(ReadOnly.class) ? JsonProperty.Access.READ_ONLY : null;
        }
    }
}
