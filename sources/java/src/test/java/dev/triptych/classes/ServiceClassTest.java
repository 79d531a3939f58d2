package dev.triptych.classes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.annotation.security.DenyAll;
import jakarta.annotation.security.PermitAll;
import jakarta.annotation.security.RolesAllowed;
import jakarta.jws.WebMethod;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerRequestFilter;
import jakarta.ws.rs.core.Application;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Which methods become operations, under which names, and for whom. */
class ServiceClassTest {
    public abstract static class Repository<T> {
        @WebMethod
        public T same(T item) {
            return item;
        }

        @GET
        @PermitAll
        public int count() {
            return 1;
        }

        @WebMethod
        public void misfit(Thread thread) {}

        public void plumbing() {}

        @RolesAllowed("clerk")
        public abstract void save(T item);
    }

    public static class Books extends Repository<String> {
        @Override
        public void save(String item) {}
    }

    @Test
    void anInheritedMethodIsForAdminsUntilItsOwnAnnotationSaysOtherwise() {
        TestService books = TestService.of(new Books());

        assertThat(books.listing())
                .containsExactly("save POST /save clerk", "count GET /count public", "same POST /same admin");
        assertThat(books.as("root", "admin").call("same", "{'item': 'x'}")).isEqualTo("'x'");
        assertThat(books.leftOut)
                .containsExactly(
                        "Books.plumbing(): it is inherited, and has no @WebMethod or JAX-RS annotation",
                        "misfit: parameter thread: java.lang.Thread is not a type that can be published here");
        assertThat(books.warnings).hasSize(2);
    }

    @Test
    void anOriginalPathOpensInheritedMethodsAndKnowsEachDeclaration() throws NoSuchMethodException {
        TestService books = new TestService().atOriginalPath().load(Books.class);

        assertThat(books.listing()).contains("same POST /same public", "misfit original public");
        assertThat(books.original.operationOf(Books.class, Repository.class.getMethod("save", Object.class)))
                .hasValue("save");
        assertThat(books.original.operationOf(Books.class, Books.class.getMethod("save", String.class)))
                .hasValue("save");
        assertThat(books.original.operationOf(Books.class, Books.class.getMethod("plumbing")))
                .isEmpty();
    }

    @RolesAllowed("staff")
    public static class Staffed {}

    public static class Desk extends Staffed {
        public void work() {}
    }

    @Test
    void aSuperclasssRuleHolds() {
        assertThat(TestService.of(new Desk()).listing()).containsExactly("work POST /work staff");
    }

    @Path("orders")
    public static class Orders {
        private int calls;

        @GET
        public int find() {
            return ++calls;
        }

        @GET
        @Path("{order-id}")
        public long find(@PathParam("order-id") long id) {
            return id;
        }

        @Path("{id}/lines")
        public Lines lines() {
            return new Lines();
        }
    }

    public static class Lines {
        @GET
        public void list() {}

        @GET
        @Path("costs")
        @RolesAllowed("accounting")
        public void costs() {}

        @GET
        @Path("raw")
        @DenyAll
        public void raw() {}
    }

    @Path("users")
    public static class Users {
        @GET
        public void find() {}
    }

    @Test
    void resourcesShareAServiceAndSubResourcesKeepTheirRules() throws NoSuchMethodException {
        TestService shop = new TestService().atOriginalPath().load(Orders.class, Users.class);

        assertThat(shop.listing())
                .containsExactlyInAnyOrder(
                        "ordersFind GET /orders public",
                        "ordersFindByOrderId GET /orders/{order_id} public",
                        "usersFind GET /users public",
                        "lines original public",
                        "linesCosts original accounting");
        assertThat(shop.original.operationOf(Lines.class, Lines.class.getMethod("costs")))
                .hasValue("linesCosts");
        assertThat(shop.original.isGuarded(Lines.class, Lines.class.getMethod("list")))
                .isFalse();
        assertThat(shop.original.isGuarded(Lines.class, Lines.class.getMethod("raw")))
                .isTrue();
    }

    public static class KeyCheck implements ContainerRequestFilter {
        @Override
        public void filter(ContainerRequestContext request) {}
    }

    public static class Shop extends Application {
        @Override
        public Set<Class<?>> getClasses() {
            return Set.of(Orders.class, KeyCheck.class);
        }
    }

    @Test
    void anApplicationsFilterIsNotBypassedUnlessItIsIgnored() {
        assertThatThrownBy(() -> new TestService().load(Shop.class)).hasMessageContaining("KeyCheck may be a guard");

        TestService guarded = new TestService().atOriginalPath().load(Shop.class);
        assertThat(guarded.service.operations())
                .isNotEmpty()
                .allMatch(operation -> operation.protocols().isEmpty());
        assertThat(guarded.original.providers()).containsExactly(KeyCheck.class);

        TestService open = new TestService()
                .atOriginalPath()
                .ignoring(KeyCheck.class.getName())
                .load(Shop.class);
        assertThat(List.of(open.call("find", "{}"), open.call("find", "{}")))
                .as("each request gets a resource of its own")
                .containsExactly("1", "1");
    }

    @Test
    void plainJavacIsEnoughWhereAnnotationsOrConventionsGiveTheNames(@TempDir java.nio.file.Path folder)
            throws IOException {
        ClassLoader loader =
                new Compilers(folder).java(List.of(), """
                        @jakarta.jws.WebService public interface Port { int add(int a, @jakarta.jws.WebParam(name = "b") int b); }""", """
                        @jakarta.jws.WebService(endpointInterface = "Port") public class Soap {
                            public int add(int a, int b) { return a + b; }
                            public void helper() {}
                        }""", """
                        import com.googlecode.jsonrpc4j.*;
                        @JsonRpcService("/rpc") public class Rpc {
                            @JsonRpcMethod("math.twice") public int twice(@JsonRpcParam("n") int n) { return 2 * n; }
                        }""", """
                        import javax.ws.rs.*;
                        @Path("notes") public class Rest {
                            @PUT @Path("{id}") public String put(@PathParam("id") int id, String text) { return id + text; }
                        }""", """
                        public class Scanning extends javax.ws.rs.core.Application {}""").loader();

        TestService soap = new TestService().load(loader, "Soap");
        assertThat(soap.call("add", "{'arg0': 2, 'b': 3}")).isEqualTo("5");
        assertThat(soap.leftOut).containsExactly("Soap.helper(): it is not in the class's service interface");
        assertThat(new TestService().load(loader, "Rpc").call("twice", "{'n': 4}"))
                .isEqualTo("8");
        assertThat(new TestService().load(loader, "Scanning").call("put", "{'id': 4, 'body': 'x'}"))
                .isEqualTo("'4x'");
    }
}
