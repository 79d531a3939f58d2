package dev.triptych.classes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.triptych.catalog.AccessRule;
import dev.triptych.catalog.Catalog;
import dev.triptych.catalog.Operation;
import dev.triptych.catalog.Service;
import jakarta.annotation.security.PermitAll;
import jakarta.annotation.security.RolesAllowed;
import jakarta.jws.WebMethod;
import jakarta.jws.WebParam;
import jakarta.jws.WebService;
import jakarta.validation.constraints.AssertTrue;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotNull;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.Path;
import jakarta.xml.bind.annotation.XmlElement;
import jakarta.xml.bind.annotation.XmlRootElement;
import jakarta.xml.bind.annotation.XmlTransient;
import java.io.IOException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JavaServiceTest {
    private static Service read(Object object, AccessRule access) {
        return JavaServiceReader.read(new Service.Identity("shop", 1, false, false), access, List.of(object));
    }

    private static List<String> describe(Service service, Function<Operation, Object> aspect) {
        return service.operations().stream()
                .map(operation -> operation.name() + " " + aspect.apply(operation))
                .toList();
    }

    private static String call(Object object, String operation, String arguments) {
        return TestService.of(object).call(operation, arguments).replace('\'', '"');
    }

    public static class Conventional implements AutoCloseable {
        public void index() {}

        public void getProfile() {}

        public void deleteOldOrders() {}

        public void placeOrder() {}

        public void getaway() {}

        @GET
        @Path("orders/{id: \\d+}")
        public void find(long id) {}

        public static void helper() {}

        void internal() {}

        @Override
        public void close() {}
    }

    @Test
    void routesFollowNamesUnlessAnnotated() {
        assertThat(describe(
                        read(new Conventional(), null),
                        operation -> operation.route().verb() + " "
                                + operation.route().path()))
                .containsExactly(
                        "deleteOldOrders DELETE /old-orders",
                        "find GET /orders/{id}",
                        "getProfile GET /profile",
                        "getaway POST /getaway",
                        "index GET ",
                        "placeOrder POST /place-order");
    }

    @WebService
    public interface Port {
        @WebMethod(operationName = "sum")
        int add(@WebParam(name = "left") int a, @WebParam(name = "right") int b);
    }

    public static class Behind implements Port {
        @Override
        public int add(int a, int b) {
            return a + b;
        }

        public void notInThePort() {}
    }

    @Test
    void aWebServiceInterfaceSaysWhatIsPublishedAndUnderWhichNames() {
        assertThat(read(new Behind(), null).operations())
                .extracting(Operation::name)
                .containsExactly("sum");
        assertThat(call(new Behind(), "sum", "{\"left\": 2, \"right\": 3}")).isEqualTo("5");
    }

    public static class Guarded {
        public void plain() {}

        @PermitAll
        public void open() {}

        @RolesAllowed({"clerk", "manager"})
        public void staff() {}
    }

    @Test
    void accessIsForAdminsByDefaultAndAnnotationsOnlyTightenTheConfiguration() {
        assertThat(describe(
                        read(new Guarded(), null),
                        operation -> operation.access().label()))
                .containsExactly("open public", "plain admin", "staff clerk or manager");
        assertThat(describe(
                        read(new Guarded(), AccessRule.USER),
                        operation -> operation.access().label()))
                .containsExactly("open user", "plain user", "staff clerk or manager");
    }

    @XmlRootElement(name = "client")
    public static class Bean {
        private String name;
        private Set<Short> codes = Set.of();
        private final List<Bean> referrals = new ArrayList<>();
        public Optional<OffsetDateTime> seen = Optional.empty();

        @XmlElement(name = "full_name")
        @NotNull
        public String getName() {
            return name;
        }

        public void setName(String name) {
            this.name = name;
        }

        public Set<Short> getCodes() {
            return codes;
        }

        public void setCodes(Set<Short> codes) {
            this.codes = codes;
        }

        public List<Bean> getReferrals() {
            return referrals;
        }

        public boolean isLoyal() {
            return !referrals.isEmpty();
        }

        public String getURL() {
            return "u";
        }

        @XmlTransient
        public Thread getOwner() {
            return Thread.currentThread();
        }
    }

    public record Box<T>(T content) {}

    public record Stay(LocalDate from, LocalDate to, List<@Email String> guests) {
        @AssertTrue(message = "must not end before it begins")
        boolean isInOrder() {
            return !to.isBefore(from);
        }
    }

    public static class Shapes {
        public Bean bean(Bean bean) {
            return bean;
        }

        public Box<Duration[]> box(Box<Duration[]> box) {
            return box;
        }

        public int book(Stay stay, @Min(1) int rooms, @Email String contact) {
            return rooms;
        }
    }

    @Test
    void beansGenericsAndJavaTimeGoBothWays() {
        assertThat(call(new Shapes(), "bean", """
                        {"bean": {"full_name": "Ada", "codes": [1, 1, 2], "seen": "2026-01-01T01:00:00+01:00", "loyal": false, "referrals": [{"full_name": "Bob"}]}}""")).isEqualTo("""
                        {"full_name":"Ada","codes":[1,2],"referrals":[{"full_name":"Bob","codes":[],"referrals":[],"seen":null,"URL":"u","loyal":false}],\
                        "seen":"2026-01-01T00:00:00Z","URL":"u","loyal":true}""");
        assertThat(call(new Shapes(), "box", "{\"box\": {\"content\": [\"PT90M\"]}}"))
                .isEqualTo("{\"content\":[\"PT1H30M\"]}");
        assertThatThrownBy(() -> call(new Shapes(), "bean", "{\"bean\": {\"codes\": [40000]}}"))
                .hasMessage("full_name is required; codes[0] must be between -32768 and 32767");
    }

    @Test
    void beanValidationsErrorsComeTogetherWithThoseOfBinding() {
        assertThatThrownBy(
                        () -> call(
                                new Shapes(),
                                "book",
                                "{\"stay\": {\"from\": \"2026-02-01\", \"to\": \"2026-02-02\", \"guests\": [\"x\"]}, \"rooms\": 0, \"contact\": \"y\"}"))
                .hasMessage(
                        "rooms must be at least 1; guests[0] must be a well-formed email address; contact must be a well-formed email address");
        assertThatThrownBy(
                        () -> call(
                                new Shapes(),
                                "book",
                                "{\"stay\": {\"from\": \"2026-02-02\", \"to\": \"2026-02-01\", \"guests\": []}, \"rooms\": 1, \"contact\": \"a@example.org\"}"))
                .hasMessage("inOrder must not end before it begins");
    }

    public static class Faulty {
        public void header(@HeaderParam("X-User") String user) {}

        public void keys(Map<Stay, String> map) {}

        @GET
        @Path("{missing}")
        public void path(int id) {}

        public Thread result() {
            return Thread.currentThread();
        }

        public void twice() {}

        public void twice(int times) {}
    }

    @Test
    void eachThingThatCannotBePublishedIsReportedWithItsPlaceAndRemedy() {
        assertThatThrownBy(() -> read(new Faulty(), null)).hasMessage("""
                FAULTY.header(String): parameter user: @HeaderParam has no meaning on the other protocols. \
                Set 'original-path' to serve it there alone, or declare a Caller to learn who is calling. \
                To do without it, add jakarta.ws.rs.HeaderParam to 'ignore-annotations'.
                FAULTY.keys(Map): parameter map: a map's keys must be text, numbers or the like, not Stay. Use Map<String, ...>, or a list of records.
                FAULTY.path(int): the path variable {missing} names no parameter. Rename one of them.
                FAULTY.result(): result: java.lang.Thread is not a type that can be published here. Use text, numbers, booleans, \
                java.time, UUID, byte[], enums, collections, maps, records or beans.
                FAULTY.twice(int): it has the same name as FAULTY.twice(), and SOAP and RPC know operations by name alone. \
                Rename one, or add @WebMethod(operationName = ...).""".replace("FAULTY", Faulty.class.getName()));
    }

    @Test
    void aClassCompiledWithNoParameterNamesSaysHowToKeepThem(@TempDir java.nio.file.Path folder) throws IOException {
        ClassLoader loader = new Compilers(folder)
                .java(List.of(), "public class Bare { public int twice(int n) { return 2 * n; } }")
                .loader();

        assertThatThrownBy(() -> new TestService().load(loader, "Bare"))
                .hasMessage(
                        "Bare.twice(int): parameter 1: its name is missing from the class file. Compile with 'javac -parameters', or add @WebParam(name = ...).");
    }

    @Test
    void clashesNameBothSides() {
        List<Service> services = Stream.of("one", "two")
                .map(name ->
                        JavaServiceReader.read(new Service.Identity(name, 1, true, false), null, List.of(new Behind())))
                .toList();

        assertThatThrownBy(() -> new Catalog(services, Map.of("plus", "summ"))).hasMessage("""
                one.sum (version 1) and two.sum (version 1) are both named sum. Rename one, or take its service off the root.
                one.sum (version 1) and two.sum (version 1) both answer POST /rest/sum. Give one another path, or take its service off the root.
                The alias 'plus' stands for 'summ', which is not an operation; did you mean 'sum'?""");
    }
}
