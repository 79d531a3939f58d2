package dev.triptych.soap;

import static org.assertj.core.api.Assertions.assertThat;

import dev.triptych.harness.Programs;
import dev.triptych.harness.Project;
import dev.triptych.harness.Server;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Runs the project with SoapUI's own runner. Only the {@code soapui} profile includes this test. */
class SoapUiRunner {
    @Test
    void passesTheProject() {
        Path reports = Project.scratch("soapui");
        List<String> maven = new ArrayList<>(List.of(
                Path.of(System.getProperty("maven.home"), "bin", "mvn").toString(),
                "--batch-mode",
                "-Dendpoint=" + Server.shared().url() + "/soap/v1/library",
                "-Dreports=" + reports,
                "test"));
        if ("offline=true".equals(System.getProperty("maven.mode"))) {
            maven.add("--offline");
        }
        Programs.run(SoapUiProjectIT.PROJECT.getParent(), maven.toArray(String[]::new));
        assertThat(reports.resolve("TEST-Library.xml")).content().contains("failures=\"0\"", "errors=\"0\"");
    }
}
