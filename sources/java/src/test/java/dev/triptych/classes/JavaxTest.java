package dev.triptych.classes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.triptych.api.ErrorCode;
import dev.triptych.api.ServiceException;
import dev.triptych.catalog.DeclaredFaultException;
import dev.triptych.classes.loading.MigratingClassLoader;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A {@code javax} class, rewritten as it loads from a jar, and as it is in an embedding program. */
class JavaxTest {
    private static final String IMPORTS = """
            import java.util.*; import javax.annotation.*; import javax.annotation.security.*; import javax.jws.*;
            import javax.validation.constraints.*; import javax.ws.rs.*; import javax.ws.rs.core.*;
            import javax.xml.bind.annotation.*; import javax.xml.bind.annotation.adapters.*; import javax.xml.ws.*;
            """;

    private static Compilers compiled;

    enum Origin {
        JAR,
        EMBEDDED
    }

    @BeforeAll
    static void compile(@TempDir Path folder) throws IOException {
        compiled = new Compilers(folder)
                .java(List.of("-parameters"), IMPORTS + """
                @Path("old") public class Shop {
                    public static class Mask extends XmlAdapter<String, String> {
                        public String marshal(String card) { return "****"; }
                        public String unmarshal(String card) { return card; }
                    }
                    @XmlType(name = "Client") public static class User {
                        @XmlElement(name = "full_name") @Pattern(regexp = "[A-Z].*") public String name;
                        @XmlTransient public String password = "secret";
                        @XmlJavaTypeAdapter(Mask.class) public String card = "4111";
                        public List<@Email String> mail;
                        @AssertTrue(message = "is taken") private boolean isFree() { return !"Root".equals(name); }
                    }
                    @WebFault(name = "SoldOut") public static class Gone extends Exception {}

                    @RolesAllowed("clerk") public void ship() {}
                    @WebMethod(exclude = true) public void internal() {}
                    @WebMethod(operationName = "renamed") public User save(User user) { return user; }
                    @GET @Path("hi/{n}") public int hi(@PathParam("n") @Min(1) int count, @QueryParam("to") @Email String address) {

                        return count;
                    }
                    public void take(Holder<Integer> stock) throws Gone {
                        if (--stock.value < 0) throw new Gone();
                    }
                }""", IMPORTS + """
                public class Denied { @DenyAll public void wipe() {} }""", IMPORTS + """
                public class Both {
                    @RolesAllowed("clerk") @jakarta.annotation.security.RolesAllowed("clerk") public void ship() {}
                }""", IMPORTS + """
                public class Runtime {
                    private String state = "new";
                    @PostConstruct void start() { state = "started"; }
                    public String state() { return state + " " + javax.xml.ws.handler.MessageContext.HTTP_REQUEST_HEADERS; }
                    public javax.ws.rs.core.Response find() { throw new NotFoundException("No such thing"); }
                }""");
    }

    private static TestService load(TestService service, Origin origin, String name) throws Exception {
        if (origin == Origin.JAR) {
            return service.load(compiled.loader(), name);
        }
        URLClassLoader plain = service.shared(name, URLClassLoader.class, () -> {
            try {
                return new URLClassLoader(new URL[] {compiled.folder().toUri().toURL()});
            } catch (IOException impossible) {
                throw new AssertionError(impossible);
            }
        });
        return service.publish(plain.loadClass(name).getConstructor().newInstance());
    }

    @ParameterizedTest
    @EnumSource
    void guardsAndAddsRoutesButRenamesNothing(Origin origin) throws Exception {
        TestService shop = load(new TestService(), origin, "Shop");

        assertThat(shop.listing())
                .containsExactly(
                        "hi POST /hi public",
                        "save POST /save public",
                        "ship POST /ship clerk",
                        "take POST /take public",
                        "hiRoute GET /old/hi/{n} public");
        assertThat(shop.call("hi", "{'count': 2, 'address': 'a@example.org'}")).isEqualTo("2");
        assertThat(shop.call("hiRoute", "{'n': 2, 'to': 'a@example.org'}")).isEqualTo("2");
        assertThat(shop.operation("save").result().label()).isEqualTo("User");
        assertThat(shop.warnings).isEmpty();
    }

    @ParameterizedTest
    @EnumSource
    void hidesAdaptsAndValidates(Origin origin) throws Exception {
        TestService shop = load(new TestService(), origin, "Shop");

        assertThat(shop.call("save", "{'user': {'name': 'Ann'}}"))
                .isEqualTo("{'name':'Ann','card':'****','mail':null}");
        assertThatThrownBy(() -> shop.call("save", "{'user': {'name': 'ann', 'mail': ['x']}}"))
                .hasMessage("name must match \"[A-Z].*\"; mail[0] must be a well-formed email address");
        assertThatThrownBy(() -> shop.call("save", "{'user': {'name': 'Root'}}"))
                .hasMessage("free is taken");
        assertThatThrownBy(() -> shop.call("hi", "{'count': -5, 'address': 'x'}"))
                .hasMessage("count must be at least 1; address must be a well-formed email address");
    }

    @ParameterizedTest
    @EnumSource
    void holdersAndFaultsWork(Origin origin) throws Exception {
        TestService shop = load(new TestService(), origin, "Shop");

        assertThat(shop.call("take", "{'stock': {'value': 3}}")).isEqualTo("2");
        assertThatThrownBy(() -> shop.call("take", "{'stock': {'value': 0}}"))
                .isInstanceOfSatisfying(
                        DeclaredFaultException.class,
                        failure -> assertThat(failure.fault().name()).isEqualTo("SoldOut"));
    }

    @ParameterizedTest
    @EnumSource
    void denyAllIsRefusedAndTwinsMayStandSideBySide(Origin origin) throws Exception {
        assertThatThrownBy(() -> load(new TestService(), origin, "Denied"))
                .hasMessageStartingWith("Denied.wipe(): @DenyAll would publish what nobody may call.");
        assertThat(load(new TestService(), origin, "Both").listing()).containsExactly("ship POST /ship clerk");
    }

    @ParameterizedTest
    @EnumSource
    void opensNothingUntilTheConfigurationSaysSo(Origin origin) throws Exception {
        TestService shop = load(new TestService().access(null), origin, "Shop");

        assertThat(shop.listing()).contains("ship POST /ship admin");
        assertThat(shop.warnings).singleElement().asString().contains("Set 'access: public'");
        assertThat(load(new TestService().access(null).atOriginalPath(), origin, "Shop")
                        .listing())
                .contains("ship POST /ship clerk");
    }

    @Test
    void jarsThatBringAJavaxLibraryKeepItsApi(@TempDir Path library) throws Exception {
        Path api = Path.of(javax.ws.rs.Path.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
        List<Path> jars = List.of(compiled.folder(), api, library);
        assertThat(MigratingClassLoader.bringJavaxLibrary(jars)).isFalse();
        Files.createFile(Files.createDirectories(library.resolve("META-INF/services"))
                .resolve("javax.ws.rs.client.ClientBuilder"));
        assertThat(MigratingClassLoader.bringJavaxLibrary(jars)).isTrue();

        try (MigratingClassLoader loader =
                new MigratingClassLoader(jars, getClass().getClassLoader(), true)) {
            assertThat(loader.loadClass("Runtime")
                            .getMethod("find")
                            .getReturnType()
                            .getName())
                    .isEqualTo("javax.ws.rs.core.Response");
            assertThat(new TestService().load(loader, "Shop").listing())
                    .contains("ship POST /ship clerk", "hiRoute GET /old/hi/{n} public");
        }
    }

    @Test
    void aJarsCodeRunsOnTheJakartaLibraries() throws Exception {
        TestService service = load(new TestService(), Origin.JAR, "Runtime");

        assertThat(service.call("state", "{}")).isEqualTo("'started jakarta.xml.ws.http.request.headers'");
        assertThatThrownBy(() -> service.call("find", "{}"))
                .isInstanceOfSatisfying(
                        ServiceException.class,
                        failure -> assertThat(failure.code()).isEqualTo(ErrorCode.NOT_FOUND));
    }
}
