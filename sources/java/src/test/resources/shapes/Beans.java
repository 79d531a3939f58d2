package shapes;

import com.fasterxml.jackson.annotation.*;
import com.fasterxml.jackson.databind.*;
import com.fasterxml.jackson.databind.annotation.*;
import com.fasterxml.jackson.databind.util.StdConverter;
import jakarta.xml.bind.annotation.*;
import jakarta.xml.bind.annotation.adapters.*;
import java.lang.annotation.*;
import java.util.*;

/** Compiled by plain javac, so that no parameter has a name. */
public class Beans {
    public static class Setters {
        private String to;
        private String note;
        public String getTo() { return to; }
        public void setTo(String to) { this.to = to; }
        public String getNote() { return note; }
        public Setters setNote(String note) { this.note = note; return this; }
    }

    public static class TwoConstructors {
        private String to;
        private String from;
        public TwoConstructors() {}
        public TwoConstructors(String from, String to) { this.to = to; this.from = from; }
        public String getTo() { return to; }
        public String getFrom() { return from; }
    }

    public static class Swapped {
        private final String to;
        private final String from;
        public Swapped(String from, String to) { this.to = Objects.requireNonNull(to); this.from = from; }
        public String getTo() { return to; }
        public String getFrom() { return from; }
    }

    public static class SwappedChild extends Swapped {
        private final String note;
        public SwappedChild(String to, String note, String from) { super(from, to); this.note = note; }
        public String getNote() { return note; }
    }

    public static class Creator {
        private final String to;
        private final String from;
        public Creator() { this("nobody", "nobody"); }
        @JsonCreator
        public Creator(@JsonProperty("from") String a, @JsonProperty("to") String b) { from = a.trim(); to = b.trim(); }
        public String getTo() { return to; }
        public String getFrom() { return from; }
    }

    public static class NamelessCreator {
        private final String to;
        private final String from;
        @JsonCreator
        public NamelessCreator(String from, String to) { this.to = to; this.from = from; }
        public String getTo() { return to; }
        public String getFrom() { return from; }
    }

    public static class Factory {
        private String to;
        private String pin;
        private Factory() {}
        @JsonCreator
        public static Factory of(@JsonProperty("to") String to, @JsonProperty("pin") String pin) {
            Factory made = new Factory();
            made.to = to;
            made.pin = pin;
            return made;
        }
        public String getTo() { return to; }
    }

    public static class Described {
        private final String to;
        @java.beans.ConstructorProperties("to")
        public Described(String to) { this.to = to.trim(); }
        public String getTo() { return to; }
    }

    @JsonDeserialize(builder = Built.Builder.class)
    public static class Built {
        private final String to;
        private final String from;
        private Built(Builder builder) { to = builder.to; from = builder.from; }
        public String getTo() { return to; }
        public String getFrom() { return from; }
        @JsonPOJOBuilder(buildMethodName = "create")
        public static class Builder {
            private String to;
            private String from;
            public Builder withTo(String to) { this.to = to; return this; }
            public Builder withFrom(String from) { this.from = from; return this; }
            public Built create() { return new Built(this); }
        }
    }

    public static class OptionalGetter {
        private String to;
        public Optional<String> getTo() { return Optional.ofNullable(to); }
        public void setTo(String to) { this.to = to; }
    }

    public static class KeepsItsRole {
        private String to;
        private String role;
        public String getTo() { return to; }
        public void setTo(String to) { this.to = to; }
        public String getRole() { return role; }
    }

    public static class PrivateField {
        public String to;
        @JsonProperty("ref") private String reference;
        private String internal;
    }

    public static class SetterOnly {
        public String to;
        private String password;
        public void setPassword(String password) { this.password = password; }
    }

    @JsonIgnoreProperties("password")
    public static class Ignoring {
        public String to;
        public String password;
    }

    public static class IgnoringChild extends Ignoring {
        public String note;
    }

    @JsonNaming(PropertyNamingStrategies.SnakeCaseStrategy.class)
    @JsonIgnoreProperties("pin_code")
    public static class IgnoringSnake {
        public String sentTo;
        public String pinCode;
    }

    @JsonIgnoreProperties(value = "password", allowSetters = true)
    public static class IgnoringOnTheWayOut {
        public String to;
        public String password;
    }

    @JsonIgnoreProperties(value = "role", allowGetters = true)
    public static class IgnoringOnTheWayIn {
        public String to;
        public String role;
    }

    @JsonIgnoreProperties("password")
    public record IgnoringRecord(String to, String password) {}

    public record AccessRecord(
            String to,
            @JsonProperty(access = JsonProperty.Access.WRITE_ONLY) String password,
            @JsonProperty(access = JsonProperty.Access.READ_ONLY) String role,
            @JsonIgnore String pin) {}

    @JsonIncludeProperties("to")
    public static class Including {
        public String to;
        public String password;
    }

    @JsonAutoDetect(getterVisibility = JsonAutoDetect.Visibility.NONE, setterVisibility = JsonAutoDetect.Visibility.NONE)
    public static class Undetected {
        @JsonProperty private String to;
        private String password;
        public String getPassword() { return password; }
    }

    public interface HasPassword {
        @JsonIgnore String getPassword();
    }

    public static class HiddenByInterface implements HasPassword {
        public String to;
        private String password;
        public String getPassword() { return password; }
    }

    public static class SplitAccess {
        public String to;
        private String password;
        @JsonIgnore public String getPassword() { return password; }
        @JsonProperty public void setPassword(String password) { this.password = password; }
    }

    @Retention(RetentionPolicy.RUNTIME)
    @JacksonAnnotationsInside
    @JsonIgnore
    public @interface Confidential {}

    public static class Bundled {
        public String to;
        @Confidential public String password;
    }

    public static class BeansTransient {
        public String to;
        private String password;
        @java.beans.Transient public String getPassword() { return password; }
    }

    @JsonIgnoreType
    public static class Key {
        public String secret;
    }

    public static class WithIgnoredType {
        public String to;
        public Key key;
    }

    public static class Account {
        public String name;
        public String password;
    }

    public static class IgnoringInside {
        @JsonIgnoreProperties("password") public Account owner;
    }

    public static class Stars extends JsonSerializer<String> {
        @Override
        public void serialize(String text, com.fasterxml.jackson.core.JsonGenerator out, SerializerProvider provider)
                throws java.io.IOException {
            out.writeString("****");
        }
    }

    public static class ToStars extends StdConverter<String, String> {
        @Override public String convert(String text) { return "****"; }
    }

    public static class Serialized {
        public String to;
        @JsonSerialize(using = Stars.class) public String card;
        @JsonSerialize(converter = ToStars.class) public String pin;
    }

    public static class Token {
        private String shown;
        private String secret;
        @JsonCreator public Token(String shown) { this.shown = shown; }
        @JsonValue public String getShown() { return shown; }
        public String getSecret() { return secret; }
    }

    public static class WithValue {
        public Token token;
    }

    @XmlAccessorType(XmlAccessType.NONE)
    public static class XmlNone {
        @XmlElement public String to;
        public String password;
    }

    @XmlAccessorType(XmlAccessType.FIELD)
    public static class XmlFields extends XmlNone {
        private String note;
        private String fname;
        private transient String cached;
        @XmlTransient private String pin;
        public String getFirstName() { return fname; }
        public String getCached() { return cached; }
        public String getPin() { return pin; }
    }

    @XmlAccessorType(XmlAccessType.PROPERTY)
    public static class XmlProperties {
        public String password;
        private String to;
        public String getTo() { return to; }
        public void setTo(String to) { this.to = to; }
    }

    public static class Mask extends XmlAdapter<String, String> {
        @Override public String marshal(String card) { return "****"; }
        @Override public String unmarshal(String card) { return card; }
    }

    @XmlType
    public static class XmlAdapted {
        public String to;
        @XmlJavaTypeAdapter(Mask.class) public String card;
    }

    @lombok.Data
    public static class LombokData {
        private String to;
        @JsonIgnore private String password;
    }

    @lombok.Getter
    @lombok.NoArgsConstructor
    @lombok.AllArgsConstructor
    public static class LombokGetters {
        private String to;
        private String from;
    }

    @lombok.Value
    public static class LombokValue {
        @lombok.NonNull String to;
        String from;
        @JsonIgnore String password;
    }

    @lombok.Value
    @lombok.Builder
    public static class LombokBuilder {
        String to;
        String from;
    }

    @lombok.Value
    @lombok.Builder
    @lombok.extern.jackson.Jacksonized
    public static class LombokJacksonized {
        @JsonProperty("sent_to") String to;
        @lombok.Builder.Default String from = "bank";
    }
}
