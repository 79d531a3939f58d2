package dev.triptych.classes;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.triptych.catalog.SetupException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What is not obeyed is refused or warned of. Other libraries' annotations are declared here under their real names. */
class AnnotationAuditTest {
    private static final String RUNTIME =
            "@java.lang.annotation.Retention(java.lang.annotation.RetentionPolicy.RUNTIME) ";
    private static final List<String> FOREIGN = List.of(
            "org.springframework.security.access.prepost.PreAuthorize",
            "org.springframework.security.core.annotation.AuthenticationPrincipal",
            "org.apache.shiro.authz.annotation.RequiresGuest",
            "io.quarkus.security.Authenticated",
            "jakarta.interceptor.InterceptorBinding",
            "jakarta.interceptor.AroundInvoke",
            "jakarta.ejb.Stateless",
            "jakarta.inject.Inject",
            "org.springframework.security.access.annotation.Secured",
            "com.example.Lost");

    /** The verdict, the annotation that a report names, and the body of the class. */
    private static final String CASES = """
            refused  | PreAuthorize            | @PreAuthorize public void run() {}
            refused  | RequiresGuest           | @RequiresGuest public void run() {}
            refused  | Authenticated           | @Authenticated public void run() {}
            refused  | Secured                 | @Secured public void run() {}
            refused  | IsAdmin                 | RUNTIME @PreAuthorize @interface IsAdmin {} @IsAdmin public void run() {}
            refused  | ForClerks               | RUNTIME @RolesAllowed("clerk") @interface ForClerks {} @ForClerks public void run() {}
            refused  | Checked                 | RUNTIME @InterceptorBinding @interface Checked {} @Checked public void run() {}
            refused  | AuthenticationPrincipal | public void run(@AuthenticationPrincipal String user) {}
            refused  | Inject                  | @Inject private Runnable store; public void run() {}
            refused  | Inject                  | @Inject void setStore(Runnable store) {} public void run() {}
            refused  | Resource                | @jakarta.annotation.Resource javax.sql.DataSource store; public void run() {}
            refused  | RolesAllowed            | public record Pay(@RolesAllowed("hr") int cents) {} public Pay run() { return null; }
            refused  | AroundInvoke            | @AroundInvoke Object check(Object call) { return null; } public void run() {}
            original | JacksonInject           | public record Pay(@JacksonInject String clerk) {} public void run(Pay pay) {}
            original | Signed                  | RUNTIME @NameBinding @interface Signed {} @Signed public void run() {}
            original | HandlerChain            | @jakarta.jws.HandlerChain(file = "chain.xml") public void run() {}
            original | HeaderParam             | public void run(@HeaderParam("X-User") String user) {}
            original | QueryParam              | @QueryParam("page") int page; public void run() {}
            original | JsonView                | @JsonView(String.class) public String run() { return ""; }
            original | JsonFilter              | @JsonFilter("f") public record Pay(int cents) {} public Pay run() { return null; }
            original | XmlIDREF                | public record Pay(@XmlIDREF String to) {} public Pay run() { return null; }
            original | JsonSerialize           | public abstract static class Rounded extends JsonSerializer<Integer> {} \
            public record Pay(@JsonSerialize(contentUsing = Rounded.class) int[] cents) {} public Pay run() { return null; }
            warned   | Stateless               | @Stateless public void run() {}
            warned   | Lost                    | @Lost public void run() {}
            warned   | Size                    | @jakarta.validation.constraints.Size(max = 1) public String run() { return ""; }
            warned   | JsonMerge               | public static class Pay { @JsonMerge public int cents; } public void run(Pay pay) {}
            """;

    private static ClassLoader loader;

    record Case(String name, String verdict, String annotation, String body) {}

    private static List<Case> cases() {
        List<String[]> rows = CASES.lines().map(line -> line.split(" *\\| ", 3)).toList();
        return IntStream.range(0, rows.size())
                .mapToObj(i -> new Case("Case" + i, rows.get(i)[0], "@" + rows.get(i)[1], rows.get(i)[2]))
                .toList();
    }

    private static Stream<Case> with(String verdict) {
        return cases().stream().filter(each -> each.verdict().equals(verdict));
    }

    static Stream<Case> refused() {
        return with("refused");
    }

    static Stream<Case> original() {
        return with("original");
    }

    static Stream<Case> warned() {
        return with("warned");
    }

    @BeforeAll
    static void compile(@TempDir Path folder) throws IOException {
        String imports = Stream.concat(
                        FOREIGN.stream(),
                        Stream.of(
                                "jakarta.ws.rs.*",
                                "jakarta.annotation.security.*",
                                "jakarta.xml.bind.annotation.*",
                                "com.fasterxml.jackson.annotation.*",
                                "com.fasterxml.jackson.databind.*",
                                "com.fasterxml.jackson.databind.annotation.*"))
                .map(name -> "import " + name + ";")
                .collect(joining());
        Stream<String> annotations = FOREIGN.stream()
                .map(name -> name.replaceFirst("(.*)\\.(\\w+)", "package $1; " + RUNTIME + "public @interface $2 {}"));
        Stream<String> classes = cases().stream()
                .map(each -> imports + "public class " + each.name() + " {"
                        + each.body().replace("RUNTIME", RUNTIME) + " public void other() {} }");
        loader = new Compilers(folder)
                .java(
                        List.of("-parameters"),
                        Stream.concat(annotations, classes).toArray(String[]::new))
                .without("org.springframework.security.access.annotation.Secured")
                .without("com.example.Lost")
                .loader();
    }

    /** Follows the report's own advice. */
    private static void assertIgnorable(Case each, String report) {
        String name = report.replaceFirst("(?s).*add (\\S+) to 'ignore-annotations'.*", "$1");
        TestService service = new TestService().ignoring(name).load(loader, each.name());
        assertThat(service.listing()).contains("run POST /run public");
        assertThat(service.warnings).isEmpty();
    }

    @ParameterizedTest
    @MethodSource("refused")
    void whatNothingWouldObeyStopsTheStartEvenWithAnOriginalPath(Case each) {
        assertThatThrownBy(() -> new TestService().atOriginalPath().load(loader, each.name()))
                .isInstanceOf(SetupException.class)
                .hasMessageContaining(each.annotation().substring(1))
                .satisfies(refusal -> assertIgnorable(each, refusal.getMessage()));
    }

    @ParameterizedTest
    @MethodSource("original")
    void whatOneLibraryObeysIsServedByThatLibraryAlone(Case each) {
        assertThatThrownBy(() -> new TestService().load(loader, each.name()))
                .isInstanceOf(SetupException.class)
                .hasMessageContaining(each.annotation());

        TestService service = new TestService().atOriginalPath().load(loader, each.name());
        assertThat(service.listing()).contains("run original public");
        assertThat(service.leftOut).anyMatch(note -> note.startsWith("run: it is served at the original path alone: "));
    }

    @ParameterizedTest
    @MethodSource("warned")
    void theRestIsAWarning(Case each) {
        TestService service = new TestService().load(loader, each.name());

        assertThat(service.warnings).singleElement().asString().contains(each.annotation());
        assertIgnorable(each, service.warnings.get(0));
    }

    @Test
    void anExcludedMethodCannotStopTheStart() {
        TestService service = new TestService().excluding("r*").load(loader, "Case0");

        assertThat(service.listing()).containsExactly("other POST /other public");
        assertThat(service.leftOut).containsExactly("run: 'exclude' names it");
    }
}
