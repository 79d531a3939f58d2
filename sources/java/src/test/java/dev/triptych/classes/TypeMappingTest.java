package dev.triptych.classes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonAnyGetter;
import com.fasterxml.jackson.annotation.JsonBackReference;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonManagedReference;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import com.fasterxml.jackson.databind.annotation.JsonSerialize;
import dev.triptych.catalog.Field;
import dev.triptych.catalog.RecordType;
import dev.triptych.catalog.ScalarType;
import jakarta.activation.DataHandler;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import jakarta.xml.bind.annotation.XmlElement;
import jakarta.xml.bind.annotation.XmlElements;
import jakarta.xml.bind.annotation.adapters.XmlAdapter;
import jakarta.xml.bind.annotation.adapters.XmlJavaTypeAdapter;
import java.io.IOException;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Calendar;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.xml.datatype.XMLGregorianCalendar;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Element;

/** The kinds of value that existing classes use, there and back. */
class TypeMappingTest {
    public sealed interface Shape {}

    public record Circle(int radius) implements Shape {}

    public record Square(int side) implements Shape {}

    @JsonSubTypes({@JsonSubTypes.Type(Dog.class), @JsonSubTypes.Type(Stray.class)})
    public static class Animal {
        public String name;
    }

    public static class Dog extends Animal {
        public int tricks;
    }

    @JsonIgnoreProperties("name")
    public static class Stray extends Animal {}

    @JsonSubTypes(@JsonSubTypes.Type(Invoice.class))
    public abstract static class Document {
        private final String id;

        Document(String id) {
            this.id = id;
        }

        public String getId() {
            return id;
        }
    }

    public static class Invoice extends Document {
        public Invoice(String id) {
            super(id);
        }
    }

    public static class Contact {
        @XmlElements({@XmlElement(name = "phone", type = Long.class), @XmlElement(name = "mail", type = String.class)})
        public Object way;
    }

    public static class Iso extends XmlAdapter<String, LocalDate> {
        @Override
        public String marshal(LocalDate date) {
            return date.toString();
        }

        @Override
        public LocalDate unmarshal(String text) {
            return LocalDate.parse(text);
        }
    }

    public static class YearOnly extends Iso {
        @Override
        public String marshal(LocalDate date) {
            return date.getYear() + "-01-01";
        }
    }

    public record Person(
            @XmlJavaTypeAdapter(Iso.class) LocalDate joined,
            @XmlJavaTypeAdapter(YearOnly.class) LocalDate born) {}

    public static class Extensible {
        private final Map<String, String> labels = new HashMap<>();
        private final Map<String, Object> extra = new HashMap<>();
        public String name;

        public Map<String, String> getLabels() {
            return labels;
        }

        @JsonAnyGetter
        public Map<String, Object> others() {
            return extra;
        }
    }

    public static class Echo {
        public Extensible extensible(Extensible it) {
            return it;
        }

        public Shape shape(Shape it) {
            return it;
        }

        public List<Animal> animals(List<Animal> it) {
            return it;
        }

        public Document document(Document it) {
            return it;
        }

        public Contact contact(Contact it) {
            return it;
        }

        public Object any(Object it) {
            return it;
        }

        public JsonNode tree(JsonNode it) {
            return it;
        }

        public Element xml(Element it) {
            return it;
        }

        public XMLGregorianCalendar moment(XMLGregorianCalendar it) {
            return it;
        }

        public Calendar calendar(Calendar it) {
            return it;
        }

        public DataHandler attachment(DataHandler it) {
            return it;
        }

        public List<@Nullable String> gaps(List<@Nullable String> it) {
            return it;
        }

        public Map<DayOfWeek, Map<Integer, String>> keys(Map<DayOfWeek, Map<Integer, String>> it) {
            return it;
        }

        public Person person(Person it) {
            return it;
        }
    }

    private static final TestService ECHO = TestService.of(new Echo());

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            shape      | {'_type':'Square','side':2}
            animals    | [{'_type':'Animal','name':'a'},{'_type':'Dog','name':'b','tricks':3},{'_type':'Stray','name':null}]
            extensible | {'labels':{'a':'b'},'name':'x','others':{'c':1}}
            document   | {'_type':'Invoice','id':'7'}
            contact    | {'phone':null,'mail':'a@example.org'}
            contact    | {'phone':5550100,'mail':null}
            any        | {'a':[1,2.50,null,true,'x',12345678901234567890123]}
            tree       | {'a':[1,2.50,null]}
            xml        | '<a><b>text</b></a>'
            moment     | '2026-01-01T10:00:00'
            moment     | '2026-01-01T10:00:00.500-03:30'
            calendar   | '2026-01-01T10:00:00+05:45'
            attachment | 'AAEC'
            gaps       | ['a',null]
            keys       | {'MONDAY':{'9':'open'}}
            """)
    void aValueComesBackAsItWasSent(String operation, String value) {
        assertThat(ECHO.call(operation, "{'it': " + value + "}")).isEqualTo(value);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            animals | [{'_type':'Stray','name':'x'}] | it[0].name is not a field of stray
            xml     | '<a/><b/>'                     | it must be one XML element
            keys    | {'MONDAY':{'x':''}}            | it[MONDAY][x] has a key that must be a whole number
            """)
    void whatCouldNotArriveIsRefused(String operation, String value, String message) {
        assertThatThrownBy(() -> ECHO.call(operation, "{'it': " + value + "}")).hasMessageStartingWith(message);
    }

    public record Misadapted(@XmlJavaTypeAdapter(Iso.class) String card) {}

    public static class Till {
        public void pay(Misadapted it) {}
    }

    @Test
    void anAdapterThatFitsNothingIsRefused() {
        assertThatThrownBy(() -> TestService.of(new Till()))
                .hasMessageContaining("field Misadapted.card: its adapter does not take a String.");
    }

    @Test
    void anAdapterThatOnlySpellsADateLeavesItADate() {
        assertThat(((RecordType) ECHO.operation("person").result()).fields())
                .map(Field::type)
                .containsExactly(ScalarType.DATE, ScalarType.STRING);
        assertThat(ECHO.call("person", "{'it': {'joined': '2020-05-06', 'born': '1990-05-06'}}"))
                .isEqualTo("{'joined':'2020-05-06','born':'1990-01-01'}");
    }

    public static class DayOnly extends JsonSerializer<LocalDate> {
        @Override
        public void serialize(LocalDate date, JsonGenerator out, SerializerProvider provider) throws IOException {
            out.writeString(DateTimeFormatter.ofPattern("dd.MM.yy").format(date));
        }
    }

    public static class LastDigits extends JsonSerializer<Long> {
        @Override
        public void serialize(Long number, JsonGenerator out, SerializerProvider provider) throws IOException {
            out.writeString("*" + number % 100);
        }
    }

    public static class CountOnly extends JsonSerializer<List<?>> {
        @Override
        public void serialize(List<?> items, JsonGenerator out, SerializerProvider provider) throws IOException {
            out.writeNumber(items.size());
        }
    }

    public static class Trimmed extends JsonDeserializer<String> {
        @Override
        public String deserialize(JsonParser in, DeserializationContext context) throws IOException {
            return in.getText().strip();
        }
    }

    public record Card(
            @JsonSerialize(using = DayOnly.class) LocalDate issued,
            @JsonSerialize(using = LastDigits.class) long number,
            @JsonSerialize(using = CountOnly.class) List<Circle> pins,
            @JsonDeserialize(using = Trimmed.class) String holder) {}

    public static class Wallet {
        public Card card(Card it) {
            assertThat(it.number()).isEqualTo(4111);
            assertThat(it.pins()).containsExactly(new Circle(9));
            return it;
        }
    }

    @Test
    void aSerializerIsRunUnlessItOnlySpells() {
        TestService wallet = TestService.of(new Wallet());

        assertThat(
                        wallet.call(
                                "card",
                                "{'it': {'issued': '2020-05-06', 'number': '4111', 'pins': [{'radius': 9}], 'holder': ' Ann '}}"))
                .isEqualTo("{'issued':'2020-05-06','number':'*11','pins':1,'holder':'Ann'}");
        assertThat(wallet.warnings).singleElement().asString().startsWith("Card.pins is published as any value");
    }

    public static class Login {
        public String getPassword() {
            return "secret";
        }
    }

    public static class SafeLogin extends Login {
        @Override
        @JsonIgnore
        public String getPassword() {
            return "secret";
        }
    }

    public static class Parent {
        @JsonManagedReference
        public List<Child> children;
    }

    public static class Child {
        public String name;

        @JsonBackReference
        public Parent parent;
    }

    public static class Husband {
        public Wife wife;
    }

    public static class Wife {
        public Husband husband;
    }

    public static class Family {
        public Login undeclared() {
            return new SafeLogin();
        }

        public Object inAny() {
            return List.of(
                    new SafeLogin(),
                    Map.of(1, new Circle(2)),
                    new byte[] {1},
                    DayOfWeek.MONDAY,
                    ZoneId.of("Europe/Paris"),
                    1.5f);
        }

        public Parent adopt(Parent parent) {
            assertThat(parent.children.get(0).parent).isSameAs(parent);
            return parent;
        }

        public Husband couple() {
            Husband husband = new Husband();
            husband.wife = new Wife();
            husband.wife.husband = husband;
            return husband;
        }
    }

    @Test
    void whatAClassHidesStaysHiddenWhateverTypeIsDeclared() {
        TestService family = TestService.of(new Family());

        assertThat(family.call("undeclared", "{}")).isEqualTo("{'password':null}");
        assertThat(family.call("inAny", "{}")).isEqualTo("[{},{'1':{'radius':2}},'AQ==','MONDAY','Europe/Paris',1.5]");
    }

    @Test
    void aBackReferenceIsHiddenAndSetAndAnyOtherCycleIsNamedInOneLine() {
        TestService family = TestService.of(new Family());

        assertThat(family.call("adopt", "{'parent': {'children': [{'name': 'Kim'}]}}"))
                .isEqualTo("{'children':[{'name':'Kim'}]}");
        assertThatThrownBy(() -> family.operation("couple").handler().invoke(null, new Object[0]))
                .hasMessageMatching(
                        "The result has a cycle: (Husband.wife -> Wife.husband|Wife.husband -> Husband.wife)\\. Put .*")
                .satisfies(failure -> assertThat(failure.getStackTrace()).isEmpty());
    }

    public sealed interface Labelled permits Tag {
        @Nullable
        String getLabel();
    }

    public static final class Tag implements Labelled {
        private String label;

        @Override
        @NotNull
        @Size(max = 2)
        public String getLabel() {
            return label;
        }

        public void setLabel(String label) {
            this.label = label;
        }
    }

    public static class Tags {
        public Labelled keep(Labelled it) {
            return it;
        }
    }

    @Test
    void aSubtypeMayAskMoreOfAnInheritedField() {
        TestService tags = TestService.of(new Tags());

        assertThat(tags.call("keep", "{'it': {'_type': 'Tag', 'label': 'ab'}}"))
                .isEqualTo("{'_type':'Tag','label':'ab'}");
        assertThatThrownBy(() -> tags.call("keep", "{'it': {'_type': 'Tag', 'label': 'abc'}}"))
                .hasMessage("label must have at most 2 characters");
        assertThatThrownBy(() -> tags.call("keep", "{'it': {'_type': 'Tag'}}")).hasMessage("label is required");
    }
}
