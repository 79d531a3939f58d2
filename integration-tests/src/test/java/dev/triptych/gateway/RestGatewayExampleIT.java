package dev.triptych.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import dev.triptych.harness.Client;
import dev.triptych.harness.Project;
import dev.triptych.harness.Server;
import org.junit.jupiter.api.Test;

class RestGatewayExampleIT {
    @Test
    void theStockServiceAnswersOnEveryProtocol() {
        // The script takes the options of serve, and not that word itself.
        String run = Project.ROOT.resolve("examples/rest-gateway/run").toString();
        try (Server server = Server.builder()
                .launcher("sh", "-c", "shift; exec \"$0\" \"$@\"", run)
                .environment("EXAMPLE_DATA", "data")
                .start()) {
            for (Client client : Client.all(server.anonymous())) {
                assertThat(client.call("stock.getItem", "{\"sku\": \"tea\"}")
                                .value()
                                .get("in_stock")
                                .asInt())
                        .isEqualTo(12);
            }
            assertThat(server.anonymous()
                            .get("/rest/stock/items/ink")
                            .expect(404)
                            .at("/fault_detail/known/0"))
                    .isEqualTo("jam");
        }
    }
}
