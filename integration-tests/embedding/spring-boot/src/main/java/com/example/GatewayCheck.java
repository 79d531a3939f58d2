package com.example;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonIgnore;
import dev.triptych.Triptych;
import jakarta.annotation.security.RolesAllowed;
import jakarta.jws.WebService;
import jakarta.validation.constraints.Email;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Response;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.time.LocalDate;
import org.springframework.aop.support.AopUtils;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.transaction.annotation.Transactional;

/** Uses each of Triptych's larger libraries under the versions that Spring Boot manages, and prints each reply. */
public class GatewayCheck {
    public record Balance(int cents, @JsonIgnore String note) {}

    @Transactional
    public static class Ledger {
        private final JdbcTemplate jdbc;

        public Ledger(JdbcTemplate jdbc) {
            this.jdbc = jdbc;
        }

        public Balance book(int cents, @Email String payer) {
            jdbc.update("insert into entries values (?)", cents);
            if (cents < 0) {
                throw new IllegalStateException("This must be rolled back");
            }
            return new Balance(jdbc.queryForObject("select sum(cents) from entries", Integer.class), "hidden");
        }

        @RolesAllowed("admin")
        public void wipe() {
            jdbc.update("delete from entries");
        }
    }

    public record Parcel(int grams, @JsonFormat(pattern = "dd.MM.yyyy") LocalDate sent) {}

    @Path("parcels")
    public static class Parcels {
        @POST
        @Consumes("application/json")
        @Produces("application/json")
        public Response send(Parcel parcel) {
            return Response.accepted(parcel).build();
        }
    }

    @WebService(targetNamespace = "urn:scales")
    public static class Scales {
        public int twice(int grams) {
            return 2 * grams;
        }
    }

    public static void run(ConfigurableApplicationContext context) throws Exception {
        Ledger ledger = context.getAutowireCapableBeanFactory().createBean(Ledger.class);
        System.out.println("proxied " + AopUtils.isAopProxy(ledger));
        try (Triptych server = Triptych.builder()
                .port(0)
                .service("ledger", ledger)
                .set("services.ledger.access", "public")
                .service("parcels", new Parcels())
                .set("services.parcels.access", "public")
                .set("services.parcels.original-path", "/old")
                .service("scales", new Scales())
                .set("services.scales.access", "public")
                .set("services.scales.original-path", "/Scales")
                .start()) {
            String url = server.url();
            post("rolled back", url + "/rest/ledger/book", "{'cents': -9, 'payer': 'a@example.org'}");
            post("booked", url + "/rest/ledger/book", "{'cents': 5, 'payer': 'a@example.org'}");
            post("validated", url + "/rest/ledger/book", "{'cents': 5, 'payer': 'nobody'}");
            post("guarded", url + "/rest/ledger/wipe", "{}");
            post("JSON-RPC", url + "/rpc", "{'jsonrpc': '2.0', 'method': 'addTwoNumbers', 'params': [2, 3], 'id': 1}");
            post("JAX-RS", url + "/old/parcels", "{'grams': 7, 'sent': '31.12.2026'}");
            post("JAX-WS", url + "/Scales", envelope("<s:twice xmlns:s='urn:scales'><arg0>21</arg0></s:twice>"));
            post("SOAP", url + "/soap", envelope("<thinkOfAName xmlns='urn:triptych:library:v1'/>"));
            inFrontOf(url);
        }
    }

    /** A second server, with the first as its upstream. */
    private static void inFrontOf(String url) throws Exception {
        String configuration = """
                services:
                  byopenapi: {openapi: "%1$s/openapi.json", access: public}
                  bywsdl: {wsdl: "%1$s/soap?wsdl", access: public}
                """.formatted(url);
        var file = Files.writeString(java.nio.file.Path.of("front.yaml"), configuration);
        try (Triptych front = Triptych.builder().port(0).config(file).start()) {
            post("OpenAPI", front.url() + "/rpc?action=byopenapi.thinkOfAName", "{}");
            post("WSDL", front.url() + "/rpc?action=bywsdl.thinkOfAName", "{}");
        }
    }

    private static String envelope(String body) {
        return "<e:Envelope xmlns:e='http://schemas.xmlsoap.org/soap/envelope/'><e:Body>" + body + "</e:Body></e:Envelope>";
    }

    private static void post(String label, String url, String body) throws Exception {
        HttpRequest request = HttpRequest.newBuilder(URI.create(url))
                .version(HttpClient.Version.HTTP_1_1)
                .header("Content-Type", body.startsWith("<") ? "text/xml" : "application/json")
                .POST(HttpRequest.BodyPublishers.ofString(body.replace('\'', '"')))
                .build();
        HttpResponse<String> reply = HttpClient.newHttpClient().send(request, HttpResponse.BodyHandlers.ofString());
        System.out.println(label + " " + reply.statusCode() + " " + reply.body().replace('\n', ' ').strip());
    }
}
