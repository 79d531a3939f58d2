package com.example;

import dev.triptych.Triptych;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;

/** Starts a server twice, calls it, and must then end by itself. */
public class Program {
    public static void main(String[] arguments) throws IOException {
        for (int run = 0; run < 2; run++) {
            try (Triptych server = Triptych.builder().port(0).service("greeter", new Greeter()).start();
                    InputStream reply = URI.create(server.url() + "/rest/greeter/greet?name=Ada").toURL().openStream()) {
                reply.transferTo(System.out);
                System.out.println();
            }
        }
    }
}
