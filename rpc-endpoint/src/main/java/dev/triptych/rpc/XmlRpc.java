package dev.triptych.rpc;

import dev.triptych.api.ServiceException;
import dev.triptych.call.Call;
import dev.triptych.call.Input;
import dev.triptych.call.Pipeline;
import dev.triptych.call.Protocol;
import dev.triptych.catalog.Access;
import dev.triptych.catalog.Callee;
import dev.triptych.catalog.Edition;
import dev.triptych.codec.XmlElement;
import dev.triptych.codec.XmlReader;
import dev.triptych.http.Reply;
import dev.triptych.http.ReplyBuffer;
import java.util.List;
import java.util.function.Consumer;

/** Answers XML-RPC calls, {@code system.multicall} among them. */
final class XmlRpc {
    static final String MULTICALL = "system.multicall";
    private static final String CONTENT_TYPE = "text/xml; charset=utf-8";
    private static final String START = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<methodResponse";
    private static final String APACHE_PREFIX = " xmlns:ex=\"http://ws.apache.org/xmlrpc/namespaces/extensions\"";
    private static final String END = "</methodResponse>\n";

    private final Pipeline pipeline;
    private final Access contracts;

    XmlRpc(Pipeline pipeline, Access contracts) {
        this.pipeline = pipeline;
        this.contracts = contracts;
    }

    Reply answer(Exchange exchange) {
        XmlElement root = XmlReader.read(exchange.request().body().text(), pipeline.limits());
        XmlElement name = root.child("methodName");
        List<Input> arguments = XmlRpcReader.parameters(root);
        if (!root.name().equals("methodCall") || name == null || arguments == null) {
            return reply(Fault.invalidRequest(
                    "An XML-RPC request is a methodCall that holds a methodName, and params with one value in each param"
                            + (root.name().equals("Envelope") ? "; SOAP goes to /soap" : "")));
        }
        boolean forApache = isApache(exchange);
        Runner runner = new Runner(
                pipeline,
                contracts,
                exchange,
                (out, service, type, value) -> XmlRpcWriter.write(out, type, value, forApache));
        String method = name.text().strip();
        if (method.equals(MULTICALL)) {
            return multicall(runner, arguments, exchange);
        }
        Outcome outcome = runner.one(invocation(method, arguments, exchange.edition()));
        return outcome instanceof Outcome.Result result
                ? success(exchange, out -> out.write(result.encoded()))
                : reply(((Outcome.Failed) outcome).fault());
    }

    static Reply refuse(ServiceException failure) {
        return reply(Fault.of(failure));
    }

    private Reply multicall(Runner runner, List<Input> arguments, Exchange exchange) {
        if (arguments.size() != 1 || !(arguments.get(0) instanceof Input.Items calls)) {
            throw ServiceException.invalid("calls", "must be one array of structs, each with methodName and params");
        }
        pipeline.requireBatchSize(calls.items().size());
        List<Outcome> outcomes = runner.all(calls.items().stream()
                .map(call -> invocation(call, exchange.edition()))
                .toList());
        return success(exchange, out -> {
            out.write("<value><array><data>");
            for (Outcome outcome : outcomes) {
                if (outcome instanceof Outcome.Result result) {
                    out.write("<value><array><data>");
                    out.write(result.encoded());
                    out.write("</data></array></value>");
                } else {
                    XmlRpcWriter.write(out, ((Outcome.Failed) outcome).fault());
                }
            }
            out.write("</data></array></value>");
        });
    }

    private static Invocation invocation(Input call, Edition edition) {
        if (call instanceof Input.Members struct
                && struct.members().get("methodName") instanceof Input.Text name
                && struct.members().getOrDefault("params", new Input.Items(List.of())) instanceof Input.Items params) {
            return name.value().equals(MULTICALL)
                    ? new Invocation.Broken(Fault.invalidRequest(MULTICALL + " cannot call itself"))
                    : invocation(name.value(), params.items(), edition);
        }
        return new Invocation.Broken(
                Fault.invalidRequest("Each call must be a struct with the string methodName and the array params"));
    }

    private static Invocation invocation(String method, List<Input> arguments, Edition edition) {
        Callee callee = edition.find(method);
        if (callee != null) {
            return new Invocation.Published(
                    new Call(callee, Protocol.XML_RPC, Input.Members.byPosition(callee.operation(), arguments)));
        }
        Invocation question = XmlRpcIntrospection.of(method, arguments, edition);
        return question != null ? question : new Invocation.Broken(Fault.unknownMethod(edition, method));
    }

    private static boolean isApache(Exchange exchange) {
        return String.valueOf(exchange.request().header("User-Agent")).startsWith("Apache XML RPC");
    }

    private static Reply success(Exchange exchange, Consumer<ReplyBuffer> value) {
        ReplyBuffer out = new ReplyBuffer(Integer.MAX_VALUE - 8, exchange.context());
        out.write(START + (isApache(exchange) ? APACHE_PREFIX : "") + "><params><param>");
        value.accept(out);
        out.write("</param></params>" + END);
        return new Reply(200, CONTENT_TYPE, out.contents());
    }

    private static Reply reply(Fault fault) {
        ReplyBuffer out = ReplyBuffer.unlimited();
        out.write(START + "><fault>");
        XmlRpcWriter.write(out, fault);
        out.write("</fault>" + END);
        return fault.reply(CONTENT_TYPE, out.contents());
    }
}
