package dev.triptych.rpc;

import dev.triptych.api.ServiceException;
import dev.triptych.call.BadValue;
import dev.triptych.call.Limits;
import dev.triptych.call.Pipeline;
import dev.triptych.call.Protocol;
import dev.triptych.call.Scalars;
import dev.triptych.catalog.Access;
import dev.triptych.catalog.Catalog;
import dev.triptych.catalog.Edition;
import dev.triptych.catalog.Scalar;
import dev.triptych.catalog.Spelling;
import dev.triptych.http.Endpoint;
import dev.triptych.http.MediaType;
import dev.triptych.http.Rejection;
import dev.triptych.http.Reply;
import dev.triptych.http.Request;
import dev.triptych.web.BodyKind;
import dev.triptych.web.Form;
import dev.triptych.web.Format;
import dev.triptych.web.Problems;
import java.util.List;
import java.util.regex.Pattern;

/** Answers {@code /rpc}. An {@code action} makes a request an action call; otherwise its body decides. */
public final class RpcEndpoint implements Endpoint {
    private static final Pattern NAMES_AN_ACTION = Pattern.compile("(?:^|&)_?action=");

    private final Catalog catalog;
    private final Limits limits;
    private final Actions actions;
    private final JsonRpc jsonRpc;
    private final XmlRpc xmlRpc;

    /**
     * Publishes every operation of the catalog that has a name.
     *
     * @param contracts who may ask what the operations are
     * @param getWrites whether an action that writes may come as a GET
     */
    public RpcEndpoint(Catalog catalog, Pipeline pipeline, Access contracts, boolean getWrites) {
        this.catalog = catalog;
        this.limits = pipeline.limits();
        this.actions = new Actions(pipeline, contracts, getWrites);
        this.jsonRpc = new JsonRpc(pipeline, contracts);
        this.xmlRpc = new XmlRpc(pipeline, contracts);
    }

    @Override
    public Reply handle(Request request) {
        String path = Format.withoutEnding(request.path());
        if (!path.isEmpty() && !path.equals("/index.php")) {
            throw ServiceException.notFound(
                    "There is nothing at " + Spelling.quote("/rpc" + path) + "; every call goes to /rpc");
        }
        if (request.method().equals("OPTIONS")) {
            return Reply.empty(204).with("Allow", Actions.METHODS);
        }
        Edition edition = catalog.edition(request.version());
        Form query = Form.ofQuery(request.query(), limits);
        Protocol protocol =
                query.peek("action") != null || query.peek("_action") != null ? Protocol.ACTION : byBody(request);
        if (protocol == Protocol.ACTION) {
            return actions.answer(request, edition, query);
        }
        if (!request.method().equals("POST")) {
            throw Rejection.method("JSON-RPC and XML-RPC need POST", "POST");
        }
        Exchange exchange = new Exchange(request, edition, isAtomic(query));
        return protocol == Protocol.JSON_RPC ? jsonRpc.answer(exchange) : xmlRpc.answer(exchange);
    }

    @Override
    public Reply refuse(Request request, ServiceException failure) {
        return switch (NAMES_AN_ACTION.matcher(request.query()).find() ? Protocol.ACTION : byBody(request)) {
            case JSON_RPC -> jsonRpc.refuse(failure);
            case XML_RPC -> XmlRpc.refuse(failure);
            default -> Problems.reply(request, failure);
        };
    }

    /** The {@code Content-Type} counts only for a body that looks like neither JSON nor XML. */
    private static Protocol byBody(Request request) {
        MediaType type = request.body().type();
        return switch (BodyKind.of(request.body())) {
            case JSON -> Protocol.JSON_RPC;
            case XML -> Protocol.XML_RPC;
            case FORM, MULTIPART -> Protocol.ACTION;
            case NONE, UNKNOWN -> {
                if (!request.method().equals("POST")
                        || type.isForm()
                        || type.isMultipartForm()
                        || type.name().isEmpty()) {
                    yield Protocol.ACTION;
                }
                yield type.isXml() ? Protocol.XML_RPC : Protocol.JSON_RPC;
            }
        };
    }

    private static boolean isAtomic(Form query) {
        // Other names are left to proxies and old clients, but a misspelling must not cost the transaction.
        for (Form.Entry entry : query.entries()) {
            String hint = entry.name().equals("atomic") ? "" : Spelling.hint(entry.name(), List.of("atomic"));
            if (!hint.isEmpty()) {
                throw ServiceException.invalid(Spelling.printable(entry.name()), "is not known" + hint);
            }
        }
        String atomic = query.peek("atomic");
        try {
            return atomic != null && (Boolean) Scalars.parse(Scalar.BOOLEAN, atomic, 1);
        } catch (BadValue bad) {
            throw ServiceException.invalid("atomic", bad.phrase());
        }
    }
}
