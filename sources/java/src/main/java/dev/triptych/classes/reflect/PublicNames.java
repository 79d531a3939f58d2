package dev.triptych.classes.reflect;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.triptych.catalog.NamingConventions;
import jakarta.jws.WebParam;
import jakarta.ws.rs.FormParam;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.QueryParam;
import jakarta.xml.bind.annotation.XmlAttribute;
import jakarta.xml.bind.annotation.XmlElement;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The names that annotations give, made fit for every protocol. */
public final class PublicNames {
    private PublicNames() {}

    /** The name that an annotation gives to a parameter or field. */
    public static Optional<String> of(MergedAnnotations annotations) {
        return first(Stream.of(
                annotations.find(WebParam.class).map(WebParam::name),
                annotations.find(XmlElement.class).map(XmlElement::name),
                annotations.find(XmlAttribute.class).map(XmlAttribute::name),
                annotations.find(JsonProperty.class).map(JsonProperty::value),
                annotations.find(PathParam.class).map(PathParam::value),
                annotations.find(QueryParam.class).map(QueryParam::value),
                annotations.find(FormParam.class).map(FormParam::value)));
    }

    /** The first that is not an annotation's way of saying "no name". */
    public static Optional<String> first(Stream<Optional<String>> names) {
        return names.flatMap(name -> given(name).stream()).findFirst();
    }

    public static Optional<String> given(Optional<String> name) {
        return name.filter(text -> !text.isEmpty() && !text.equals("##default"));
    }

    /** The name, with a number after it if it is taken. */
    public static String unique(String name, Set<String> taken) {
        String free = name;
        for (int number = 2; taken.contains(free); number++) {
            free = name + number;
        }
        return free;
    }

    /** {@code first-name} gives {@code first_name}. */
    public static String identifier(String name) {
        if (NamingConventions.isIdentifier(name)) {
            return name;
        }
        String plain = name.replaceAll("[^\\p{L}\\p{Nd}_]", "_");
        return NamingConventions.isIdentifier(plain) ? plain : "_" + plain;
    }
}
