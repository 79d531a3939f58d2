package dev.triptych.movein;

import static org.assertj.core.api.Assertions.assertThat;

import dev.triptych.Triptych;
import dev.triptych.api.Self;
import jakarta.jws.WebMethod;
import jakarta.jws.WebParam;
import jakarta.jws.WebService;
import jakarta.validation.constraints.Min;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.xml.bind.annotation.XmlTransient;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.LocalDate;
import org.apache.cxf.BusFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EmbeddedOriginalPathIT {
    private static final String VALIDATION = "org.apache.cxf.jaxrs.validation.";

    public static class Day {
        public LocalDate date = LocalDate.of(2024, 2, 29);

        @XmlTransient
        public String secret = "hidden";
    }

    @WebService(targetNamespace = "urn:test")
    @Path("days")
    public static class Days {
        @GET
        @Path("{number}")
        @Produces("application/json")
        public Day find(@PathParam("number") @WebParam(name = "number") @Min(1) int number) {
            return new Day();
        }

        @GET
        @Path("of/{user}")
        @WebMethod(exclude = true)
        public String ofUser(@PathParam("user") @Self long user) {
            return "theirs";
        }
    }

    @Test
    void anObjectIsServedByTwoLibrariesAtOnePathAndLeavesNoDefaultBus(@TempDir java.nio.file.Path data)
            throws Exception {
        BusFactory.setDefaultBus(null);
        try (Triptych server = Triptych.builder()
                .port(0)
                .data(data)
                .set("admin-password", "pw")
                .service("days", new Days())
                .set("services.days.access", "public")
                .set("services.days.original-path", "/old")
                .set(
                        "services.days.providers",
                        VALIDATION + "JAXRSBeanValidationFeature," + VALIDATION + "ValidationExceptionMapper")
                .start()) {
            assertThat(get(server, "/old?wsdl").body()).contains("DaysService");
            assertThat(get(server, "/old/days/1").body()).isEqualTo("{\"date\":\"2024-02-29\"}");
            assertThat(get(server, "/old/days/0").statusCode()).isEqualTo(400);
            assertThat(get(server, "/old/days/of/1").statusCode()).isEqualTo(403);
            assertThat(get(server, "/rest/days/1").statusCode()).isEqualTo(200);

            assertThat(BusFactory.getDefaultBus(false)).isNull();
            assertThat(BusFactory.getThreadDefaultBus(false)).isNull();
        }
    }

    private static HttpResponse<String> get(Triptych server, String path) throws IOException, InterruptedException {
        HttpRequest request =
                HttpRequest.newBuilder(URI.create(server.url() + path)).build();
        return HttpClient.newHttpClient().send(request, HttpResponse.BodyHandlers.ofString());
    }
}
