package dev.triptych.rpc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.POJONode;
import com.fasterxml.jackson.databind.util.RawValue;
import com.googlecode.jsonrpc4j.JsonResponse;
import com.googlecode.jsonrpc4j.JsonRpcBasicServer;
import dev.triptych.api.ServiceException;
import dev.triptych.call.CallPipeline;
import dev.triptych.call.Input;
import dev.triptych.call.RequestLimits;
import dev.triptych.catalog.AccessRule;
import dev.triptych.catalog.Service;
import dev.triptych.catalog.Type;
import dev.triptych.codec.JsonReader;
import dev.triptych.codec.JsonWriter;
import dev.triptych.codec.LinkProvider;
import dev.triptych.http.MalformedBodyException;
import dev.triptych.http.Reply;
import dev.triptych.http.ReplyBuffer;
import dev.triptych.http.RequestBody;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * JSON-RPC on jsonrpc4j, which reads each request and writes its response. Its dispatch is replaced: it looks for Java
 * methods, coerces arguments, and departs from the specification on batches, notifications and ids.
 */
final class JsonRpcHandler extends JsonRpcBasicServer {
    private static final String CONTENT_TYPE = "application/json";
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

    /** jsonrpc4j hands its hook nothing but the parsed request. */
    private static final ThreadLocal<RpcRequest> CURRENT = new ThreadLocal<>();

    private final CallPipeline pipeline;
    private final AccessRule contracts;

    JsonRpcHandler(CallPipeline pipeline, AccessRule contracts) {
        super(mapper(pipeline.limits()), null, null);
        this.pipeline = pipeline;
        this.contracts = contracts;
    }

    /** Reads a request as {@link Input}: in the encoding that it declares, within the limits, and with each number's digits. */
    private static ObjectMapper mapper(RequestLimits limits) {
        return new ObjectMapper() {
            @Override
            public <T> T readValue(InputStream in, Class<T> type) throws IOException {
                RequestBody body = new RequestBody(
                        in.readNBytes(in.available()),
                        requireNonNull(CURRENT.get()).request().body().type());
                return type.cast(new POJONode(JsonReader.read(body.text(), limits)));
            }
        };
    }

    Reply answer(RpcRequest exchange) {
        RequestBody body = exchange.request().body();
        if (body.isEmpty()) {
            throw new MalformedBodyException("The JSON is empty");
        }
        ReplyBuffer out = new ReplyBuffer(Integer.MAX_VALUE - 8, exchange.context());
        CURRENT.set(exchange);
        try {
            int status = handleRequest(new ByteArrayInputStream(body.bytes()), out);
            return out.size() == 0 ? Reply.empty(204) : new Reply(status, CONTENT_TYPE, out.contents());
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        } finally {
            CURRENT.remove();
        }
    }

    Reply refuse(ServiceException failure) {
        return reply(RpcFault.of(failure));
    }

    @Override
    protected JsonResponse handleJsonNodeRequest(JsonNode node) {
        RpcRequest exchange = requireNonNull(CURRENT.get());
        RpcCallRunner runner = new RpcCallRunner(pipeline, contracts, exchange, JsonRpcHandler::encode);
        Input request = (Input) ((POJONode) node).getPojo();
        if (request instanceof Input.Items batch && !batch.items().isEmpty()) {
            return batch(runner, batch.items(), exchange);
        }
        JsonRpcCall call = request instanceof Input.Items
                ? JsonRpcCall.invalid(false, Input.NULL, "A batch must hold at least one call")
                : JsonRpcCall.of(request, exchange);
        RpcOutcome outcome = runner.one(call.invocation());
        int status =
                outcome instanceof RpcOutcome.Failed failed ? failed.fault().httpStatus() : 200;
        return new JsonResponse(call.id() == null && status == 200 ? null : response(call, outcome), status);
    }

    private JsonResponse batch(RpcCallRunner runner, List<Input> requests, RpcRequest exchange) {
        pipeline.requireBatchSize(requests.size());
        List<JsonRpcCall> calls = requests.stream()
                .map(request -> JsonRpcCall.of(request, exchange))
                .toList();
        List<RpcOutcome> outcomes =
                runner.all(calls.stream().map(JsonRpcCall::invocation).toList());
        ArrayNode responses = NODES.arrayNode();
        for (int i = 0; i < calls.size(); i++) {
            if (calls.get(i).id() != null) {
                responses.add(response(calls.get(i), outcomes.get(i)));
            }
        }
        return new JsonResponse(responses.isEmpty() ? null : responses, 200);
    }

    private static void encode(
            ReplyBuffer out, @Nullable Service service, @Nullable Type type, @Nullable Object value) {
        if (type == null || value == null) {
            out.write("null");
        } else if (service == null) {
            out.write((byte[]) value);
        } else {
            JsonWriter.write(
                    out,
                    json -> new JsonWriter(json, service.identity().longsAsStrings(), LinkProvider.NONE)
                            .value(type, value));
        }
    }

    private static ObjectNode response(JsonRpcCall call, RpcOutcome outcome) {
        ObjectNode response = NODES.objectNode();
        if (call.isVersion1()) {
            response.putNull(RESULT).putNull(ERROR);
        } else {
            response.put(JSONRPC, VERSION);
        }
        if (outcome instanceof RpcOutcome.Result result) {
            ByteBuffer json = result.encoded();
            response.putRawValue(
                    RESULT,
                    new RawValue(
                            new String(json.array(), json.arrayOffset() + json.position(), json.remaining(), UTF_8)));
        } else {
            response.set(ERROR, error(((RpcOutcome.Failed) outcome).fault()));
        }
        return response.set(ID, node(requireNonNullElse(call.id(), Input.NULL)));
    }

    private static ObjectNode error(RpcFault fault) {
        ObjectNode error = NODES.objectNode()
                .put(ERROR_CODE, fault.number())
                .put(ERROR_MESSAGE, fault.failure().getMessage());
        ArrayNode errors = error.putObject(DATA)
                .put("code", fault.failure().code().wireName())
                .putArray("errors");
        fault.failure()
                .errors()
                .forEach(each -> errors.addObject().put("field", each.field()).put("message", each.message()));
        return error;
    }

    /** An id as it was sent. JSON-RPC 1.0 allows any value. */
    private static JsonNode node(Input id) {
        if (id instanceof Input.Numeral numeral) {
            return NODES.rawValueNode(new RawValue(numeral.digits()));
        }
        if (id instanceof Input.Items list) {
            return NODES.arrayNode()
                    .addAll(list.items().stream().map(JsonRpcHandler::node).toList());
        }
        if (id instanceof Input.Members object) {
            ObjectNode members = NODES.objectNode();
            object.members().forEach((name, value) -> members.set(name, node(value)));
            return members;
        }
        return id instanceof Input.Text text
                ? NODES.textNode(text.value())
                : id instanceof Input.Flag flag ? NODES.booleanNode(flag.value()) : NODES.nullNode();
    }

    private static Reply reply(RpcFault fault) {
        RpcInvocation broken = new RpcInvocation.Broken(fault);
        String body = response(new JsonRpcCall(false, Input.NULL, broken), new RpcOutcome.Failed(fault)) + "\n";
        return fault.reply(CONTENT_TYPE, ByteBuffer.wrap(body.getBytes(UTF_8)));
    }
}
