package com.example;

import dev.triptych.Triptych;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;

/** Starts a server twice, calls it, and must then end by itself. */
public class Program {
    public static class Receipts {
        @PermitAll
        public Response getReceipt() {
            return Response.ok("paid").build();
        }
    }

    public static void main(String[] arguments) throws IOException {
        for (int run = 0; run < 2; run++) {
            Triptych.Builder builder = Triptych.builder().port(0);
            try (Triptych server = builder.service("greeter", new Greeter()).service("receipts", new Receipts()).start()) {
                print(server.url() + "/rest/greeter/greet?name=Ada");
                print(server.url() + "/rpc?action=receipts.getReceipt");
            }
        }
    }

    private static void print(String url) throws IOException {
        try (InputStream reply = URI.create(url).toURL().openStream()) {
            reply.transferTo(System.out);
            System.out.println();
        }
    }
}
