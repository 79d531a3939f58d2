package dev.triptych.classes;

import static org.assertj.core.api.Assertions.assertThat;

import dev.triptych.harness.Client;
import dev.triptych.harness.Command;
import dev.triptych.harness.Json;
import dev.triptych.harness.Project;
import dev.triptych.harness.Server;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A class that was written for other libraries, compiled by plain javac, on the five generated protocols. */
class ExistingClassIT {
    private static final String BANK = """
            package com.example;

            import com.fasterxml.jackson.annotation.*;
            import jakarta.jws.*;
            import jakarta.xml.ws.*;

            @WebService
            public class Bank {
                @JsonIgnoreProperties("pin")
                public static class Transfer {
                    private final String to;
                    private final int cents;
                    public Transfer(int cents, String to) { this.to = to; this.cents = cents; }
                    public String getTo() { return to; }
                    public int getCents() { return cents; }
                    public String getPin() { return "1234"; }
                }
                public static class Node { public Node next = this; }
                @WebFault public static class Overdrawn extends Exception { public int getMissing() { return 40; } }
                public static class NoSuchAccount extends Exception {}
                @java.lang.annotation.Retention(java.lang.annotation.RetentionPolicy.RUNTIME)
                @jakarta.ws.rs.NameBinding public @interface Timed {}

                @Timed public Transfer send(Transfer transfer) throws Overdrawn, NoSuchAccount {
                    if (transfer.getCents() > 500) throw new Overdrawn();
                    if (transfer.getTo().equals("nobody")) throw new NoSuchAccount();
                    return transfer;
                }
                public void count(@WebParam(name = "counter") Holder<Integer> counter) { counter.value++; }
                public Node ring() { return new Node(); }
                @javax.annotation.security.RolesAllowed("admin") public void close_all() {}
                @javax.annotation.security.DenyAll public void wipe() {}
            }
            """;

    private static Path folder;
    private static Server server;

    @BeforeAll
    static void start() throws IOException {
        Server.Builder builder = Server.builder().config("""
                services:
                  bank:
                    class: com.example.Bank
                    jar: classes
                    access: public
                    exclude: [wipe]
                    errors: {com.example.Bank.NoSuchAccount: not_found}
                    ignore-annotations: [com.example.Bank.Timed]
                """);
        folder = builder.directory();
        compile();
        server = builder.start();
        Client.learnFrom(server.admin());
    }

    /** The javax API is there for the compiler alone, as when a container provides it. */
    private static void compile() throws IOException {
        Path api = Files.createDirectories(folder.resolve("api/javax/annotation/security"));
        String head =
                "package javax.annotation.security; import java.lang.annotation.*; @Retention(RetentionPolicy.RUNTIME) ";
        Project.write(api.resolve("RolesAllowed.java"), head + "public @interface RolesAllowed { String[] value(); }");
        Project.write(api.resolve("DenyAll.java"), head + "public @interface DenyAll {}");
        int status = ToolProvider.getSystemJavaCompiler()
                .run(
                        null,
                        null,
                        null,
                        "-proc:none",
                        "-implicit:none",
                        "-cp",
                        System.getProperty("java.class.path"),
                        "-sourcepath",
                        folder.resolve("api").toString(),
                        "-d",
                        folder.resolve("classes").toString(),
                        Project.write(folder.resolve("Bank.java"), BANK).toString());
        assertThat(status).isZero();
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    static List<Client> clients() {
        return Client.all(server.anonymous());
    }

    @ParameterizedTest
    @MethodSource("clients")
    void valuesArriveAndWhatIsHiddenStaysIn(Client client) {
        assertThat(client.call("bank.send", "{\"arg0\": {\"to\": \"ann\", \"cents\": 500}}")
                        .value())
                .isEqualTo(Json.parse("{\"to\": \"ann\", \"cents\": 500}"));
        assertThat(client.call("bank.count", "{\"counter\": {\"value\": 5}}")
                        .value()
                        .asInt())
                .isEqualTo(6);
    }

    @ParameterizedTest
    @MethodSource("clients")
    void guardsAndFaultsHold(Client client) {
        client.call("bank.close_all").expectError("unauthenticated");
        client.call("bank.send", "{\"arg0\": {\"to\": \"nobody\", \"cents\": 1}}")
                .expectError("not_found");
        assertThat(client.call("bank.send", "{\"arg0\": {\"to\": \"ann\", \"cents\": 540}}")
                        .expectError("rejected")
                        .answer()
                        .text())
                .contains("Overdrawn", "missing", "40");
    }

    @Test
    void aHolderAlsoTakesItsBareValue() {
        assertThat(server.anonymous()
                        .json("POST", "/rest/bank/count", "{\"counter\": 5}")
                        .expect(200)
                        .text())
                .contains("6");
    }

    @Test
    void aCycleIsNamedInTheLogWithNoStackTrace() throws InterruptedException {
        server.anonymous().send("POST", "/rest/bank/ring").expect(500);

        assertThat(server.logContaining("The result has a cycle: Node.next.")).doesNotContain("\tat ");
    }

    @Test
    void checkListsWhatIsLeftOut() {
        assertThat(Command.triptych(folder, "check", "--list").output()).containsPattern("wipe.*'exclude' names it");
    }
}
