package dev.triptych.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class OpenApiConformanceTest {
    @Test
    void everyOperationOfOurOwnContractsIsPublishedAndCarriesItsValues() {
        assertThat(Conformance.check(Path.of("src/test/resources/contracts/openapi"), 10, 1, report -> {}))
                .hasSize(2)
                .allSatisfy(report -> {
                    assertThat(report.problems()).isEmpty();
                    assertThat(report.leftOut()).isEmpty();
                    assertThat(report.calls()).isGreaterThanOrEqualTo(30);
                });
    }
}
