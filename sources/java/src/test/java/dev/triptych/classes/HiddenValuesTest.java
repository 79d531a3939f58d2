package dev.triptych.classes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.annotation.JsonSerialize;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.triptych.api.Secret;
import jakarta.xml.bind.annotation.XmlElement;
import jakarta.xml.bind.annotation.XmlElements;
import jakarta.xml.bind.annotation.XmlTransient;
import jakarta.xml.bind.annotation.adapters.XmlAdapter;
import jakarta.xml.bind.annotation.adapters.XmlJavaTypeAdapter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a class hides stays hidden, whatever holds it. */
class HiddenValuesTest {
    public static class LastFour extends XmlAdapter<String, Integer> {
        @Override
        public String marshal(Integer number) {
            return String.valueOf(number % 10_000);
        }

        @Override
        public Integer unmarshal(String text) {
            return Integer.valueOf(text);
        }
    }

    public static class Stars extends JsonSerializer<Object> {
        @Override
        public void serialize(Object value, JsonGenerator out, SerializerProvider provider) throws IOException {
            out.writeString("***");
        }
    }

    public record Account(
            @XmlJavaTypeAdapter(LastFour.class) Integer number) {}

    public static class Login {
        public String name = "ann";
        public String password = "secret";

        @XmlTransient
        public String pin = "secret";
    }

    public record Loose(
            @JsonIgnoreProperties("password") Object held,
            @JsonIgnoreProperties("password") Map<String, String> map) {}

    @JsonIgnoreProperties("password")
    public static class Settings extends HashMap<String, String> {}

    @JsonSerialize(using = Stars.class)
    public static class Codes extends ArrayList<String> {}

    @JsonIgnoreProperties(ignoreUnknown = true)
    public static class Logins extends ArrayList<Login> {}

    public record Team(@JsonIgnoreProperties("password") Logins logins) {}

    public static class Card {
        public String getNumber() {
            return "secret";
        }
    }

    public static class MaskedNumber extends Card {
        @Override
        @JsonSerialize(using = Stars.class)
        public String getNumber() {
            return "secret";
        }
    }

    @JsonSerialize(using = Stars.class)
    public static class MaskedCard extends Card {}

    public static class ShownAsText extends Card {
        @JsonValue
        public String text() {
            return "***";
        }
    }

    public static class Owner {
        @JsonIgnoreProperties("password")
        @XmlElements({@XmlElement(name = "login", type = Login.class), @XmlElement(name = "mail", type = String.class)})
        public Object way = new Login();
    }

    public record Signup(@Secret String password) {}

    public static class Signups {
        public Signup echo(Signup signup) {
            return signup;
        }
    }

    public record Id(@JsonValue String text) {}

    public static class Vault {
        public Account account() {
            return new Account(987_654_321);
        }

        public JsonNode tree() {
            return JsonNodeFactory.instance.arrayNode().add(1).addNull().addPOJO(new Login());
        }

        public Loose loose() {
            return new Loose(List.of(new Login()), Map.of("password", "secret", "name", "ann"));
        }

        public Settings settings() {
            Settings settings = new Settings();
            settings.putAll(Map.of("password", "secret", "name", "ann"));
            return settings;
        }

        public Codes codes() {
            Codes codes = new Codes();
            codes.add("secret");
            return codes;
        }

        public Team team() {
            Logins logins = new Logins();
            logins.add(new Login());
            return new Team(logins);
        }

        public Object anything() {
            return List.of(settings(), codes());
        }

        public Card maskedNumber() {
            return new MaskedNumber();
        }

        public Card maskedCard() {
            return new MaskedCard();
        }

        public Card shownAsText() {
            return new ShownAsText();
        }

        public Owner owner() {
            return new Owner();
        }

        public Id id(Id id) {
            return id;
        }
    }

    private static final TestService VAULT = TestService.of(new Vault());

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            account      | {'number':'4321'}
            tree         | [1,null,{'name':'ann','password':'secret'}]
            loose        | {'held':[{'name':'ann'}],'map':{'name':'ann'}}
            settings     | {'name':'ann'}
            codes        | '***'
            team         | {'logins':[{'name':'ann'}]}
            owner        | {'login':{'name':'ann'},'mail':null}
            anything     | [{'name':'ann'},'***']
            maskedNumber | {'number':null}
            """)
    void aResultShowsOnlyWhatItsClassesShow(String operation, String shown) {
        assertThat(VAULT.call(operation, "{}")).isEqualTo(shown);
    }

    @Test
    void aSecretThatJaxbWouldReturnIsWarnedOf() {
        assertThat(TestService.of(new Signups()).warnings).isEmpty();
        assertThat(new TestService().atOriginalPath().publish(new Signups()).warnings)
                .singleElement()
                .asString()
                .contains("Signup.password: @Secret holds at the original path only for JSON");
    }

    @ParameterizedTest
    @ValueSource(strings = {"maskedCard", "shownAsText"})
    void anUndeclaredSubclassThatIsWrittenItsOwnWayIsNotReturned(String operation) {
        assertThatThrownBy(() -> VAULT.call(operation, "{}")).hasMessageContaining("Something went wrong");
    }

    @Test
    void aJsonValueThatHidesNothingLeavesARecord() {
        assertThat(VAULT.call("id", "{'id': {'text': 'a'}}")).isEqualTo("{'text':'a'}");
    }
}
