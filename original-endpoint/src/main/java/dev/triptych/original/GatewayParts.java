package dev.triptych.original;

import dev.triptych.api.ServiceException;
import dev.triptych.call.CallPipeline;
import dev.triptych.catalog.AccessRule;
import dev.triptych.catalog.Catalog;
import dev.triptych.catalog.PublishedOperation;
import dev.triptych.catalog.Service;
import dev.triptych.http.Reply;
import dev.triptych.http.Request;
import java.util.List;
import java.util.function.BiFunction;

/**
 * What an original path needs of the running server.
 *
 * @param contracts who may read a WSDL
 * @param soapFault writes a refusal as the generated SOAP does
 */
public record GatewayParts(
        Catalog catalog,
        CallPipeline pipeline,
        AccessRule contracts,
        BiFunction<Request, ServiceException, Reply> soapFault) {

    /** The operations that the catalog holds of one service. */
    public List<PublishedOperation> operationsOf(Service.Identity service) {
        return catalog.callees().stream()
                .filter(callee -> callee.service().identity().equals(service))
                .toList();
    }
}
