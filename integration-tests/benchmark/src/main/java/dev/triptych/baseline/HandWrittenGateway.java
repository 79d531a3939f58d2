package dev.triptych.baseline;

import dev.triptych.client.LibraryPort;
import dev.triptych.client.LibraryService;
import dev.triptych.client.ServiceFault;
import dev.triptych.client.UserPage;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.xml.ws.BindingProvider;
import jakarta.xml.ws.handler.MessageContext;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** REST in front of a SOAP service, through the client that wsdl2java generates. */
@Path("/")
@Produces("application/json")
public class HandWrittenGateway {
    private final LibraryPort anonymous;
    private final LibraryPort signedIn;

    HandWrittenGateway(String upstream, String authorization) {
        anonymous = port(upstream, Map.of());
        signedIn = port(upstream, Map.of("Authorization", List.of(authorization)));
    }

    private static LibraryPort port(String upstream, Map<String, List<String>> headers) {
        LibraryPort port = new LibraryService().getLibrarySoap();
        Map<String, Object> settings = ((BindingProvider) port).getRequestContext();
        settings.put(BindingProvider.ENDPOINT_ADDRESS_PROPERTY, upstream);
        settings.put(MessageContext.HTTP_REQUEST_HEADERS, new HashMap<>(headers));
        return port;
    }

    @GET
    @Path("add-two-numbers")
    public Map<String, BigDecimal> add(@QueryParam("a") BigDecimal a, @QueryParam("b") BigDecimal b)
            throws ServiceFault {
        return Map.of("result", anonymous.addTwoNumbers(a, b));
    }

    @GET
    @Path("list-users")
    public UserPage listUsers(@QueryParam("limit") int limit) throws ServiceFault {
        return signedIn.listUsers(1, limit, "", "id");
    }
}
