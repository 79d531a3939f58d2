package legacy.rpc;

import com.googlecode.jsonrpc4j.JsonRpcError;
import com.googlecode.jsonrpc4j.JsonRpcErrors;
import com.googlecode.jsonrpc4j.JsonRpcMethod;
import com.googlecode.jsonrpc4j.JsonRpcParam;
import com.googlecode.jsonrpc4j.JsonRpcService;

@JsonRpcService("/calculator")
public interface Calculator {
    int subtract(@JsonRpcParam("minuend") int a, @JsonRpcParam("subtrahend") int b);

    @JsonRpcMethod("math.divide")
    @JsonRpcErrors(@JsonRpcError(exception = ArithmeticException.class, code = -1001, message = "Division by zero"))
    int divide(int a, int b);

    String describe(String text);

    String describe(String text, int times);

    void crash();

    String reset();
}
