package dev.triptych.rpc;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;

class OpenRpcTest {
    private final Map<String, JsonNode> methods = new HashMap<>();

    OpenRpcTest() throws IOException {
        new ObjectMapper()
                .readTree(OpenRpcGenerator.of(new RpcHarness().catalog.oldest(), "https://api.example.org"))
                .get("methods")
                .forEach(method -> methods.put(method.get("name").asText(), method));
    }

    @Test
    void onlyOperationsOnJsonRpcAreListed() {
        assertThat(methods).containsKey("onlyJson").doesNotContainKey("onlyXml");
    }

    @Test
    void requiredParametersComeFirstAndAMethodThatThisReordersIsCalledByName() {
        JsonNode second = methods.get("second");

        assertThat(second.get("params").findValuesAsText("name")).containsExactly("n", "text");
        assertThat(second.get("paramStructure").asText()).isEqualTo("by-name");
        assertThat(second.get("description").asText()).endsWith("by position, in this order: text, n.");
        assertThat(methods.get("echoInt").get("paramStructure").asText()).isEqualTo("either");
    }

    @Test
    void faultsAreDescribedUnderOneCode() {
        JsonNode errors = methods.get("adopt").get("errors");

        assertThat(errors).hasSize(1);
        assertThat(errors.findValuesAsText("const")).containsExactly("Stray", "Closed");
        assertThat(errors.at("/0/data/anyOf/0/properties/fault_detail").toString())
                .contains("zoo.Animal");
        assertThat(methods.get("relay").at("/errors/1/code").asInt()).isEqualTo(502);
        assertThat(methods.get("echoInt").has("errors")).isFalse();
    }

    @Test
    void aResultMayBeNull() {
        assertThat(methods.get("maybe").at("/result/schema/type")).hasToString("[\"string\",\"null\"]");
    }
}
