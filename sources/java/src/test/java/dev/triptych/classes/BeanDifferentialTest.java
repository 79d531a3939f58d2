package dev.triptych.classes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.ser.std.ToStringSerializer;
import dev.triptych.catalog.Field;
import dev.triptych.catalog.RecordType;
import dev.triptych.classes.reflect.TypeHierarchy;
import jakarta.xml.bind.JAXB;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.objenesis.ObjenesisStd;

/** Holds our reading of many shapes of class against what Jackson and JAXB themselves do with them. */
class BeanDifferentialTest {
    /** Each shape, and its fields: {@code <} marks one that is only returned, {@code >} one that is only accepted. */
    private static final String SHAPES = """
            Beans.Setters              to note
            Beans.TwoConstructors      to from
            Beans.Swapped              to from
            Beans.SwappedChild         to from note
            Beans.Creator              to from
            Beans.NamelessCreator      to from
            Beans.Factory              to >pin
            Beans.Described            to
            Beans.Built                to from
            Beans.OptionalGetter       to
            Beans.KeepsItsRole         to <role
            Beans.PrivateField         to ref
            Beans.SetterOnly           to >password
            Beans.Ignoring             to
            Beans.IgnoringChild        to note
            Beans.IgnoringSnake        sentTo
            Beans.IgnoringOnTheWayOut  to >password
            Beans.IgnoringOnTheWayIn   to <role
            Beans.IgnoringRecord       to
            Beans.AccessRecord         to >password <role
            Beans.Including            to
            Beans.Undetected           to
            Beans.HiddenByInterface    to
            Beans.SplitAccess          to >password
            Beans.Bundled              to
            Beans.BeansTransient       to
            Beans.WithIgnoredType      to
            Beans.IgnoringInside       owner
            Beans.Serialized           to card pin
            Beans.WithValue            token
            Beans.XmlNone              to
            Beans.XmlFields            to firstName note
            Beans.XmlProperties        to
            Beans.XmlAdapted           to card
            Beans.LombokData           to
            Beans.LombokGetters        to from
            Beans.LombokValue          to from
            Beans.LombokBuilder        to from
            Beans.LombokJacksonized    sent_to from
            KotlinValues               to from
            KotlinDefaults             to from
            KotlinMixed                to from note
            KotlinHidden               to >password
            xjc.Label                  ship_to URL default
            """;

    private static final Pattern MARK = Pattern.compile("mark\\w+");
    private static final ObjectMapper JACKSON = new ObjectMapper()
            .registerModule(new SimpleModule().addSerializer(Optional.class, ToStringSerializer.instance));

    private static ClassLoader loader;

    record Shape(String name, String fields) {
        String service() {
            return "Echo" + name.replace(".", "");
        }

        boolean isForJaxb() {
            return name.contains("Xml") || name.startsWith("xjc");
        }
    }

    static Stream<Shape> shapes() {
        return SHAPES.lines().map(line -> line.split(" +", 2)).map(parts -> new Shape(parts[0], parts[1]));
    }

    @BeforeAll
    static void compile(@TempDir Path folder) throws Exception {
        String[] services = Stream.concat(
                        shapes(), Stream.of(new Shape("KotlinTransfer", ""), new Shape("xjc.Order", "")))
                .map(shape -> """
                        public class %1$s {
                            public static shapes.%2$s held;
                            public shapes.%2$s read() { return held; }
                            public shapes.%2$s echo(@jakarta.jws.WebParam(name = "it") shapes.%2$s it) { return held = it; }
                        }""".formatted(shape.service(), shape.name()))
                .toArray(String[]::new);
        loader = new Compilers(folder)
                .lombok(Compilers.resource("shapes/Beans.java"))
                .kotlin(Compilers.resource("shapes/KotlinShapes.kt"))
                .xjc(Compilers.resource("shapes/shop.xsd"), "shapes.xjc")
                .java(List.of(), services)
                .loader();
    }

    private static TestService serve(String service) {
        return new TestService().load(loader, service);
    }

    private static List<Field> fieldsOf(TestService service) {
        return ((RecordType) service.operation("read").result()).fields();
    }

    @ParameterizedTest
    @MethodSource("shapes")
    void hasTheFieldsThatItsClassOffers(Shape shape) {
        Map<Field.Flow, String> signs = Map.of(Field.Flow.BOTH, "", Field.Flow.READ_ONLY, "<", Field.Flow.SECRET, ">");

        assertThat(fieldsOf(serve(shape.service())))
                .map(field -> signs.get(field.flow()) + field.name())
                .containsExactly(shape.fields().split(" "));
    }

    @ParameterizedTest
    @MethodSource("shapes")
    void returnsWhatJacksonOrJaxbWouldAndNoMore(Shape shape) throws Exception {
        java.lang.reflect.Field held = loader.loadClass(shape.service()).getField("held");
        Object marked = marked(held.getType());
        held.set(null, marked);
        StringWriter stock = new StringWriter();
        if (shape.isForJaxb()) {
            JAXB.marshal(marked, stock);
        } else {
            JACKSON.writeValue(stock, marked);
        }

        Set<String> shown = marksIn(stock.toString());
        if (shape.name().equals("KotlinHidden")) {
            // Without its Kotlin module, Jackson misses the annotation on the constructor's parameter.
            assertThat(shown.remove("markpassword")).isTrue();
        }

        assertThat(marksIn(serve(shape.service()).call("read", "{}")))
                .isNotEmpty()
                .isEqualTo(shown);
    }

    @ParameterizedTest
    @MethodSource("shapes")
    void deliversEveryValueThatItAccepts(Shape shape) throws Exception {
        TestService service = serve(shape.service());
        Map<String, Object> sent = sample((RecordType) service.operation("read").result());

        String reply = service.call("echo", JACKSON.writeValueAsString(Map.of("it", sent)));

        Object arrived = loader.loadClass(shape.service()).getField("held").get(null);
        assertThat(marksHeldBy(arrived)).isNotEmpty().isEqualTo(marksIn(sent.toString()));
        // Each value also went to its own property, and not to its neighbour.
        JACKSON.readTree(reply.replace('\'', '"')).properties().stream()
                .filter(member -> member.getValue().asText().startsWith("mark"))
                .forEach(member -> assertThat(member.getValue().asText()).isEqualTo("mark" + member.getKey()));
    }

    private static Map<String, Object> sample(RecordType type) {
        return type.fields().stream()
                .filter(field -> field.flow() != Field.Flow.READ_ONLY)
                .collect(Collectors.toMap(
                        Field::name,
                        field -> field.type() instanceof RecordType inner ? sample(inner) : "mark" + field.name()));
    }

    /** An object whose every string, however private, has a value of its own. */
    private static Object marked(Class<?> type) throws Exception {
        if (type.isRecord()) {
            return type.getConstructors()[0].newInstance(Stream.of(type.getRecordComponents())
                    .map(component -> "mark" + component.getName())
                    .toArray());
        }
        Object object = new ObjenesisStd().newInstance(type);
        for (java.lang.reflect.Field field : TypeHierarchy.fieldsOf(type)) {
            field.setAccessible(true);
            field.set(object, field.getType() == String.class ? "mark" + field.getName() : marked(field.getType()));
        }
        return object;
    }

    private static Set<String> marksHeldBy(Object object) throws Exception {
        if (object == null || object instanceof String) {
            return marksIn(String.valueOf(object));
        }
        Set<String> marks = new TreeSet<>();
        for (java.lang.reflect.Field field : TypeHierarchy.fieldsOf(object.getClass())) {
            field.setAccessible(true);
            marks.addAll(marksHeldBy(field.get(object)));
        }
        return marks;
    }

    private static Set<String> marksIn(String text) {
        return MARK.matcher(text).results().map(MatchResult::group).collect(Collectors.toCollection(TreeSet::new));
    }

    @Test
    void defaultsHoldForWhatIsLeftOut() {
        assertThat(serve("EchoKotlinDefaults").call("echo", "{'it': {'to': 'ann'}}"))
                .isEqualTo("{'to':'ann','from':'bank'}");
        assertThat(serve("EchoBeansLombokJacksonized").call("echo", "{'it': {'sent_to': 'ann'}}"))
                .isEqualTo("{'sent_to':'ann','from':'bank'}");
        assertThat(serve("EchoKotlinTransfer").call("echo", "{'it': {'to': 'a@example.org', 'urgent': true}}"))
                .isEqualTo("{'to':'a@example.org','cents':100,'urgent':true}");
    }

    @Test
    void whatAConstructorDemandsIsInvalidAndNotInternal() {
        assertThatThrownBy(() -> serve("EchoKotlinTransfer").call("echo", "{'it': {'to': 'ann', 'cents': 0}}"))
                .hasMessage("cents must be at least 1; to must be a well-formed email address");
        assertThatThrownBy(() -> serve("EchoKotlinValues").call("echo", "{'it': {}}"))
                .hasMessage("to is required");
        assertThatThrownBy(() -> serve("EchoBeansLombokValue").call("echo", "{'it': {}}"))
                .hasMessage("lombokValue is not valid: to is marked non-null but is null");
    }

    @Test
    void aFieldThatCannotBeSetIsWarnedOf() {
        assertThat(serve("EchoBeansKeepsItsRole").warnings)
                .singleElement()
                .asString()
                .startsWith("field KeepsItsRole.role has no setter, so what a caller sends for it is ignored.");
    }

    @Test
    void xjcsClassesGoBothWaysAndMarshalAsTheSchemaSays() throws Exception {
        String order = """
                {'due':'2026-03-01+13:00','placed':'2026-02-01T10:00:00','coupon':null,'sizes':[1,null],\
                'payment':{'_type':'Card','cents':5,'expires':'2027-01'},'remark':null,'warning':'wet',\
                'labelOrWeight':[{'label':null,'weight':1.50},{'label':{'ship_to':'Ann','URL':null,'default':null},'weight':null}],\
                'any':'<gift>yes</gift>'}""";

        assertThat(serve("EchoxjcOrder").call("echo", "{'it': " + order + "}")).isEqualTo(order);

        StringWriter xml = new StringWriter();
        JAXB.marshal(loader.loadClass("EchoxjcOrder").getField("held").get(null), xml);
        assertThat(xml.toString())
                .containsSubsequence(
                        "due>2026-03-01+13:00<",
                        "coupon",
                        "nil=\"true\"",
                        "Card\"",
                        "warning>wet<",
                        "weight>1.50<",
                        "<gift");
    }
}
