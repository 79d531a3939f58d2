package dev.triptych.soap;

import static org.assertj.core.api.Assertions.assertThat;

import dev.triptych.harness.Programs;
import dev.triptych.harness.Project;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("interop")
class ScriptClientsIT {
    /** Debian installs zeep for this Python alone. */
    private static final String PYTHON = "/usr/bin/python3";

    @Test
    void phpWithTheWsdl() {
        Programs.passes(Programs.CLIENTS, "php", Programs.soapSource("with-wsdl.php"));
        assertThat(documented("PHP with the WSDL", "php", "php", "-d", "soap.wsdl_cache_enabled=0"))
                .isEqualTo("admin\n");
    }

    @Test
    void phpWithoutAWsdl() {
        Programs.passes(Programs.CLIENTS, "php", Programs.soapSource("without-wsdl.php"));
        assertThat(documented("PHP without a WSDL", "php", "php")).isEqualTo("5\n");
    }

    @Test
    void zeep() {
        Programs.passes(Programs.CLIENTS, PYTHON, Programs.soapSource("zeep_client.py"));
        assertThat(documented("zeep", "python", PYTHON)).isEqualTo("admin\n");
    }

    @Test
    void npmSoap() {
        Programs.passes(Programs.CLIENTS, "node", Programs.soapSource("node-soap.mjs"));
        String snippet = Programs.snippet("npm soap", "js");
        assertThat(Programs.run(Programs.CLIENTS, "node", "--input-type=module", "--eval", snippet))
                .isEqualTo("admin\n");
    }

    @Test
    void soapLite() {
        Programs.passes(Programs.CLIENTS, "perl", Programs.soapSource("soap-lite.pl"));
        assertThat(documented("SOAP::Lite", "perl", "perl")).isEqualTo("5\n");
    }

    private static String documented(String heading, String language, String... interpreter) {
        Path directory = Project.scratch(language);
        Project.write(directory.resolve("example"), Programs.snippet(heading, language));
        return Programs.run(
                directory,
                Stream.concat(Stream.of(interpreter), Stream.of("example")).toArray(String[]::new));
    }
}
