package dev.triptych.conformance.wsdl;

import static org.assertj.core.api.Assertions.assertThat;

import dev.triptych.conformance.Conformance;
import dev.triptych.conformance.harness.GatewayUnderTest;
import dev.triptych.conformance.harness.ServiceReport;
import dev.triptych.conformance.harness.XmlFiles;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Element;

class WsdlConformanceTest {
    @Test
    void theProjectsOwnContractsAreClean() {
        List<ServiceReport> reports = Conformance.check(ScriptedService.CONTRACTS, 20, 1, report -> {});

        assertThat(reports).flatMap(ServiceReport::problems).isEmpty();
        assertThat(reports).flatMap(ServiceReport::leftOut).containsExactly("Broken");
        assertThat(reports).map(ServiceReport::calls).containsExactly(2 * 20L, 8 * 20L);
    }

    @Test
    void theToolNoticesAValueThatIsLostRoundedOrMoved() throws IOException {
        ValueTally sent =
                ValueTally.ofXml(List.of(XmlFiles.parse("<r><a>0.10000000000000000001</a><b>x</b></r>")), Set.of());

        assertThat(sent.missingFrom(json("{\"a\": 0.10000000000000000001, \"b\": \"x\"}")))
                .isEmpty();
        assertThat(sent.missingFrom(json("{\"a\": 0.10000000000000000001}"))).isPresent();
        assertThat(sent.missingFrom(json("{\"a\": 0.1, \"b\": \"x\"}"))).isPresent();
        assertThat(sent.missingFrom(json("{\"b\": 0.10000000000000000001, \"a\": \"x\"}")))
                .isPresent();
    }

    @Test
    void theToolNoticesElementsOutOfOrder() {
        ReferenceWsdl wsdl = new ReferenceWsdl(ScriptedService.CONTRACTS.resolve("shop.wsdl"));
        ReferenceSchema schema = new ReferenceSchema(wsdl.schemas, wsdl.ports());
        List<Element> pay = wsdl.ports().get(0).operations().get(1).input().parts();

        assertThat(schema.validate(pay, List.of(XmlFiles.parse("<Pay xmlns='urn:shop'><iban/><bic/></Pay>"))))
                .isEmpty();
        assertThat(schema.validate(pay, List.of(XmlFiles.parse("<Pay xmlns='urn:shop'><bic/><iban/></Pay>"))))
                .isPresent();
    }

    private static ValueTally json(String text) throws IOException {
        return ValueTally.ofJson(GatewayUnderTest.JSON.readTree(text));
    }
}
