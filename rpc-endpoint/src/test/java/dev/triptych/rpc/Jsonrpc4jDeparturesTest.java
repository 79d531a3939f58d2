package dev.triptych.rpc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.googlecode.jsonrpc4j.JsonRpcBasicServer;
import com.googlecode.jsonrpc4j.JsonRpcParam;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Each place where we overrule jsonrpc4j: what the stock library answers, then what the specification asks for. When a
 * new version of the library changes the middle column, that correction may go.
 */
class Jsonrpc4jDeparturesTest {
    /** The operations of the harness that these cases call. */
    public static class StockService {
        public int echoInt(@JsonRpcParam("value") int value) {
            return value;
        }

        public BigDecimal echoDecimal(BigDecimal value) {
            return value;
        }

        public void relay() {
            throw new IllegalStateException("Down");
        }
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            empty batch             | []                                                                          | []                  | null!-32600
            nested batch            | [[{'jsonrpc':'2.0','method':'echoInt','params':[1],'id':1}]]                | [[1=1]]             | [null!-32600]
            notification in a batch | [{'jsonrpc':'2.0','method':'echoInt','params':[1]}]                         | [null]              | nothing
            failing notification    | {'jsonrpc':'2.0','method':'relay'}                                          | null!-32001         | nothing
            null id                 | {'jsonrpc':'2.0','method':'echoInt','params':[1],'id':null}                 | nothing             | null=1
            very large id           | {'jsonrpc':'2.0','method':'echoInt','params':[1],'id':18446744073709551617} | 1=1                 | 18446744073709551617=1
            object as id            | {'jsonrpc':'2.0','method':'echoInt','params':[1],'id':{}}                   | throws              | null!-32600
            id of a parse error     | {'jsonrpc'                                                                  | "null"!-32700       | null!-32700
            id of a bad request     | 42                                                                          | "null"!-32600       | null!-32600
            text after the request  | {'jsonrpc':'2.0','method':'echoInt','params':[1],'id':1} x                  | 1=1                 | null!-32700
            method is no string     | {'jsonrpc':'2.0','method':1,'id':1}                                         | 1!-32601            | 1!-32600
            params is no structure  | {'jsonrpc':'2.0','method':'echoInt','params':7,'id':1}                      | throws              | 1!-32600
            unknown version         | {'jsonrpc':'3.0','method':'echoInt','params':[1],'id':1}                    | 1=1                 | 1!-32600
            member given twice      | {'jsonrpc':'2.0','method':'relay','method':'echoInt','params':[1],'id':1}   | 1=1                 | 1!-32600
            fraction for an integer | {'jsonrpc':'2.0','method':'echoInt','params':[2.7],'id':1}                  | 1=2                 | 1!-32602
            long decimal            | {'jsonrpc':'2.0','method':'echoDecimal','params':[0.10000000000000000001],'id':1} | 1=0.1         | 1=0.10000000000000000001
            version 1.0             | {'method':'echoInt','params':[1],'id':1}                                    | 1=1                 | 1=1, error null
            """)
    void weDifferFromTheStockLibraryOnlyToFollowTheSpecification(String name, String request, String stock, String ours)
            throws IOException {
        String json = request.replace('\'', '"');

        assertThat(stock(json)).isEqualTo(stock);
        assertThat(brief(new RpcHarness().post(json))).isEqualTo(ours);
    }

    private static String stock(String request) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try {
            new JsonRpcBasicServer(new StockService())
                    .handleRequest(new ByteArrayInputStream(request.getBytes(UTF_8)), out);
        } catch (IllegalArgumentException unanswered) {
            return "throws";
        }
        return brief(out.toString(UTF_8));
    }

    private static String brief(String response) throws IOException {
        return response.isEmpty()
                ? "nothing"
                : brief(new ObjectMapper()
                        .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
                        .readTree(response));
    }

    private static String brief(JsonNode response) {
        if (response.isArray()) {
            return response.valueStream()
                    .map(Jsonrpc4jDeparturesTest::brief)
                    .toList()
                    .toString();
        }
        if (response.isNull()) {
            return "null";
        }
        if (response.hasNonNull("error")) {
            return response.get("id") + "!" + response.at("/error/code");
        }
        return response.get("id") + "=" + response.get("result") + (response.has("error") ? ", error null" : "");
    }
}
