package dev.triptych.classes.loading;

import dev.triptych.classes.reflect.TypeHierarchy;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.tomcat.jakartaee.ClassConverter;
import org.apache.tomcat.jakartaee.EESpecProfile;
import org.apache.tomcat.jakartaee.EESpecProfiles;

/** Rewrites one class with Tomcat's migration tool, but only those names whose {@code jakarta} twin is at hand. */
final class JakartaMigration implements EESpecProfile {
    private static final Pattern JAVAX_NAME = Pattern.compile("javax(?:[/.][\\w$]+)+");

    /** The APIs that Triptych has, whose constants the compiler copies into a class as text. */
    private static final Map<String, String> APIS = Map.of(
            "javax.servlet.", "javax/servlet/Servlet",
            "javax.validation.", "javax/validation/Validator",
            "javax.ws.rs.", "javax/ws/rs/Path",
            "javax.xml.bind.", "javax/xml/bind/JAXBContext",
            "javax.xml.soap.", "javax/xml/soap/SOAPMessage",
            "javax.xml.ws.", "javax/xml/ws/Service");

    private final MigratingClassLoader loader;
    private final String classText;

    /** @param classText the bytes of the class, one character each */
    JakartaMigration(MigratingClassLoader loader, String classText) {
        this.loader = loader;
        this.classText = classText;
    }

    byte[] apply(String file, byte[] original) throws IOException {
        if (convert(classText).equals(classText)) {
            return original;
        }
        ByteArrayOutputStream migrated = new ByteArrayOutputStream(original.length);
        new ClassConverter().convert(file, new ByteArrayInputStream(original), migrated, this);
        return migrated.toByteArray();
    }

    @Override
    public String convert(String constant) {
        return JAVAX_NAME.matcher(constant).replaceAll(name -> Matcher.quoteReplacement(migrated(name.group())));
    }

    private String migrated(String name) {
        String twin = EESpecProfiles.EE.convert(name);
        String internal = name.replace('.', '/');
        if (twin.equals(name) || loader.keeps(internal)) {
            return name;
        }
        String twinInternal = twin.replace('.', '/');
        if (loader.getResource(twinInternal + ".class") != null) {
            // A class that is annotated for both APIs would have the same annotation twice, which Java refuses.
            boolean hasBoth = classText.contains("L" + twinInternal + ";") && isAnnotation(twinInternal);
            return hasBoth ? name : twin;
        }
        boolean isConstant = APIS.entrySet().stream()
                .anyMatch(api -> name.startsWith(api.getKey()) && !loader.keeps(api.getValue()));
        return isConstant && loader.getResource(internal + ".class") == null ? twin : name;
    }

    private boolean isAnnotation(String internalName) {
        return TypeHierarchy.find(internalName.replace('/', '.'), loader)
                .filter(Class::isAnnotation)
                .isPresent();
    }

    @Override
    public String getSource() {
        return EESpecProfiles.EE.getSource();
    }

    @Override
    public String getTarget() {
        return EESpecProfiles.EE.getTarget();
    }

    @Override
    public Pattern getPattern() {
        return EESpecProfiles.EE.getPattern();
    }
}
