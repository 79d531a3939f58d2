package dev.triptych.movein;

import static org.assertj.core.api.Assertions.assertThat;

import dev.triptych.harness.Programs;
import dev.triptych.harness.Project;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Clients that were made for the stock server print the same when they are pointed at Triptych. */
class ExistingClientsIT {
    private final Path directory = Project.scratch("client");

    @Test
    void wsdl2java() {
        LegacyClasses.wsdl2java(StockServer.url() + "/services/Ledger?wsdl", directory, "ledger");
        LegacyClasses.compile(
                directory, Stream.concat(LegacyClasses.files(directory), Stream.of(Path.of(source("Client.java")))));
        noticesNothing(Programs.jdk("java", "Client"));
    }

    @Test
    @Tag("interop")
    void mono() {
        Programs.run(directory, "wsdl", "-out:Ledger.cs", StockServer.url() + "/services/Ledger?wsdl");
        Programs.run(directory, "mcs", "-r:System.Web.Services", "-out:Client.exe", source("Client.cs"), "Ledger.cs");
        noticesNothing("mono", "Client.exe");
    }

    @Test
    @Tag("interop")
    void zeep() {
        noticesNothing("/usr/bin/python3", source("client.py"));
    }

    @Test
    @Tag("interop")
    void php() {
        noticesNothing("php", source("client.php"));
    }

    @Test
    @Tag("interop")
    void curl() {
        noticesNothing("sh", source("client.sh"));
    }

    private void noticesNothing(String... client) {
        String stock = outputAgainst(StockServer.url(), client);
        assertThat(stock).contains("sum 5", "fault ");
        for (LegacyClasses form : LegacyClasses.values()) {
            assertThat(outputAgainst(MovedServer.get().url() + form.prefix, client))
                    .isEqualTo(stock);
        }
    }

    private String outputAgainst(String url, String... client) {
        return Programs.run(
                directory, Stream.concat(Stream.of(client), Stream.of(url)).toArray(String[]::new));
    }

    private static String source(String name) {
        return LegacyClasses.SOURCES.resolve("clients").resolve(name).toString();
    }
}
