package dev.triptych.classes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.googlecode.jsonrpc4j.JsonRpcError;
import com.googlecode.jsonrpc4j.JsonRpcErrors;
import dev.triptych.api.ErrorCode;
import dev.triptych.api.ServiceException;
import dev.triptych.catalog.DeclaredFaultException;
import dev.triptych.catalog.RecordValue;
import jakarta.jws.WebParam;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.Response;
import jakarta.xml.bind.annotation.XmlElement;
import jakarta.xml.bind.annotation.XmlSchemaType;
import jakarta.xml.ws.Holder;
import jakarta.xml.ws.RequestWrapper;
import jakarta.xml.ws.WebFault;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import javax.xml.datatype.XMLGregorianCalendar;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The ways in which a method gives its answer, or fails. */
class OutcomeTest {
    public record Shortage(int missing) {}

    @WebFault(name = "OutOfStock")
    public static class StockException extends Exception {
        StockException() {
            super("Too few");
        }

        public Shortage getFaultInfo() {
            return new Shortage(2);
        }
    }

    @WebFault
    public static class NoSuchOrder extends Exception {
        public long getId() {
            return 7;
        }
    }

    public static class Book {
        @XmlElement(required = true)
        @XmlSchemaType(name = "date")
        XMLGregorianCalendar day;

        String note;
    }

    public static class Shop {
        @RequestWrapper(className = "dev.triptych.classes.OutcomeTest$Book")
        public String book(XMLGregorianCalendar day, String note) {
            return day + " " + note;
        }

        public int divide(
                int dividend, Holder<Integer> divisor, @WebParam(mode = WebParam.Mode.OUT) Holder<Integer> rest) {
            rest.value = dividend % divisor.value;
            return dividend / divisor.value++;
        }

        public void nothing(@WebParam(mode = WebParam.Mode.OUT) Holder<String> text) {}

        public CompletionStage<Shortage> later(boolean fails) throws StockException {
            return fails
                    ? CompletableFuture.failedFuture(new StockException())
                    : CompletableFuture.supplyAsync(() -> new Shortage(1));
        }

        public Response respond(int status) {
            return switch (status) {
                case 200 -> Response.ok(List.of(new Shortage(3))).build();
                case 201 -> Response.created(URI.create("/orders/7")).build();
                default -> Response.status(status).build();
            };
        }

        public void raise(int status) {
            throw new WebApplicationException(status);
        }

        public void find() throws NoSuchOrder {
            throw new NoSuchOrder();
        }

        @JsonRpcErrors(@JsonRpcError(exception = IllegalStateException.class, code = -5, message = "Closed today"))
        public void open() {
            throw new IllegalStateException("internal words");
        }

        public void read() throws IOException {
            throw new FileNotFoundException("No such leaflet");
        }
    }

    private static final TestService SHOP = TestService.of(new Shop());

    private static ServiceException failure(TestService service, String operation, String arguments) {
        return catchThrowableOfType(ServiceException.class, () -> service.call(operation, arguments));
    }

    private static String describe(ServiceException failure) {
        String fault = failure instanceof DeclaredFaultException declared
                ? " " + declared.fault().name() + " "
                        + (declared.detail() instanceof RecordValue detail ? detail.get(0) : "-")
                : "";
        return failure.code().wireName() + fault + ": " + failure.getMessage();
    }

    @Test
    void holdersAreInTheResult() {
        assertThat(SHOP.call("divide", "{'dividend': 7, 'divisor': {'value': 2}}"))
                .isEqualTo("{'result':3,'divisor':3,'rest':1}");
        assertThat(SHOP.call("nothing", "{}")).isEqualTo("null");
    }

    @Test
    void aWrapperClassSaysWhatIsOptionalAndWhatIsADate() {
        assertThat(SHOP.call("book", "{'day': '2026-03-01'}")).isEqualTo("'2026-03-01 null'");
        assertThat(failure(SHOP, "book", "{}")).hasMessage("day is required");
    }

    @Test
    void aFutureIsWaitedFor() {
        assertThat(SHOP.call("later", "{'fails': false}")).isEqualTo("{'missing':1}");
        assertThat(describe(failure(SHOP, "later", "{'fails': true}"))).isEqualTo("rejected OutOfStock 2: Too few");
    }

    @Test
    void aResponseGivesItsEntityOrItsLocation() {
        assertThat(SHOP.call("respond", "{'status': 200}")).isEqualTo("[{'missing':3}]");
        assertThat(SHOP.call("respond", "{'status': 201}")).isEqualTo("{'location':'/orders/7'}");
        assertThat(SHOP.call("respond", "{'status': 204}")).isEqualTo("null");
    }

    @ParameterizedTest
    @CsvSource({"404, NOT_FOUND", "418, INVALID", "422, INVALID", "500, INTERNAL", "502, INTERNAL", "503, UNAVAILABLE"})
    void aStatusOfFailureIsTheMatchingError(int status, ErrorCode code) {
        assertThat(failure(SHOP, "raise", "{'status': " + status + "}").code()).isEqualTo(code);
        assertThat(failure(SHOP, "respond", "{'status': " + status + "}").code())
                .isEqualTo(code);
    }

    @Test
    void declaredFaultsAreRejectedAndOtherExceptionsStayPrivate() {
        assertThat(SHOP.operation("find").faults())
                .map(fault -> fault.detail().label())
                .containsExactly("NoSuchOrderDetail");
        assertThat(describe(failure(SHOP, "find", "{}"))).isEqualTo("rejected NoSuchOrder 7: NoSuchOrder");
        assertThat(describe(failure(SHOP, "open", "{}"))).isEqualTo("rejected IllegalStateException -: Closed today");
        assertThat(failure(SHOP, "read", "{}").code()).isEqualTo(ErrorCode.INTERNAL);
    }

    @Test
    void theConfigurationNamesOtherCodes() {
        TestService shop = new TestService()
                .errors(Map.of(
                        NoSuchOrder.class.getCanonicalName(),
                        ErrorCode.NOT_FOUND,
                        "java.io.FileNotFoundException",
                        ErrorCode.NOT_FOUND))
                .publish(new Shop());

        assertThat(describe(failure(shop, "find", "{}"))).isEqualTo("not_found NoSuchOrder 7: NoSuchOrder");
        assertThat(describe(failure(shop, "read", "{}"))).isEqualTo("not_found: No such leaflet");
        assertThatThrownBy(() -> new TestService()
                        .errors(Map.of("com.example.Typo", ErrorCode.CONFLICT))
                        .publish(new Shop()))
                .hasMessageStartingWith("'errors' names com.example.Typo, which is not the class of an exception");
    }
}
