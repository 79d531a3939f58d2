package dev.triptych.soap;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.triptych.api.ErrorCode;
import dev.triptych.api.ServiceException;
import dev.triptych.catalog.Catalog;
import dev.triptych.catalog.CatalogVersion;
import dev.triptych.catalog.MessageText;
import dev.triptych.catalog.Operation;
import dev.triptych.catalog.Protocol;
import dev.triptych.catalog.PublishedOperation;
import dev.triptych.catalog.Service;
import dev.triptych.codec.XmlElement;
import dev.triptych.http.Request;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The service that a request's address names, and the way to its operations. */
record ServiceAddress(CatalogVersion catalogVersion, Service service) {
    /** There is no service at the address. Unlike a missing record, this is HTTP's own 404. */
    static final class Unknown extends ServiceException {
        Unknown(String message) {
            super(ErrorCode.NOT_FOUND, message);
        }
    }

    static ServiceAddress of(Catalog catalog, Request request) {
        CatalogVersion catalogVersion;
        try {
            catalogVersion = catalog.version(request.version());
        } catch (ServiceException noSuchVersion) {
            throw new Unknown(noSuchVersion.getMessage());
        }
        String name = request.path().isEmpty()
                ? Service.LIBRARY
                : decoded(request.path().substring(1));
        Service service = catalogVersion.service(name);
        if (service == null) {
            List<String> known =
                    catalogVersion.services().stream().map(Service::name).toList();
            throw new Unknown("There is no service " + MessageText.quote(name) + MessageText.hint(name, known));
        }
        return new ServiceAddress(catalogVersion, service);
    }

    /** The address with its version, so that a generated client stays with the version that it was made from. */
    static String path(Service service) {
        return "/soap/v" + service.version() + "/" + URLEncoder.encode(service.name(), UTF_8);
    }

    /** The operation that a body's element calls. */
    PublishedOperation callee(XmlElement call) {
        String namespace = call.namespace();
        if (namespace.startsWith(WrapperNames.SCHEME) && !namespace.equals(WrapperNames.namespace(service))) {
            throw new ServiceException(
                    ErrorCode.INVALID,
                    "The call is in the namespace " + MessageText.quote(namespace) + ", but this address serves "
                            + WrapperNames.namespace(service) + "; send it to the address in its WSDL");
        }
        PublishedOperation callee = find(call.name());
        if (callee == null) {
            List<String> known = WrapperNames.operations(service).stream()
                    .map(Operation::name)
                    .toList();
            throw ServiceException.notFound("The service " + service.name() + " has no operation "
                    + MessageText.quote(call.name()) + MessageText.hint(call.name(), known));
        }
        return callee;
    }

    /**
     * The body decides what runs, whatever the action. But a proxy may have let the request in for its action, so one
     * that names another operation is refused.
     */
    void requireAgreement(PublishedOperation callee, @Nullable String action) {
        if (action == null) {
            return;
        }
        int separator = Math.max(action.lastIndexOf(':'), Math.max(action.lastIndexOf('/'), action.lastIndexOf('#')));
        PublishedOperation named =
                find(decoded(action.substring(separator + 1).replace("\"", "").strip()));
        if (named != null && !named.equals(callee)) {
            throw new ServiceException(
                    ErrorCode.INVALID,
                    "The SOAP action names " + named.operation().name() + ", but the body calls "
                            + callee.operation().name());
        }
    }

    /** By its own name, or else by an alias. */
    private @Nullable PublishedOperation find(String name) {
        PublishedOperation own = catalogVersion.find(service.name() + "." + name, Protocol.SOAP);
        PublishedOperation callee = own != null ? own : catalogVersion.find(name, Protocol.SOAP);
        return callee != null && callee.service().name().equals(service.name()) ? callee : null;
    }

    /** Undoes percent-encoding; text that is not validly encoded stands as it is. */
    static String decoded(String text) {
        try {
            return text.indexOf('%') < 0 ? text : URLDecoder.decode(text, UTF_8);
        } catch (IllegalArgumentException notEncoded) {
            return text;
        }
    }
}
