package com.example;

import jakarta.annotation.Resource;
import jakarta.annotation.security.RolesAllowed;
import jakarta.jws.WebParam;
import jakarta.jws.WebResult;
import jakarta.jws.WebService;
import jakarta.xml.ws.WebFault;
import jakarta.xml.ws.WebServiceContext;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** A JAX-WS service that was written for an application server. It imports nothing of Triptych's. */
@WebService(serviceName = "ParcelService", targetNamespace = "http://example.com/parcels")
public class Parcels {
    private final Map<String, String> places = new ConcurrentHashMap<>(Map.of("P-1", "Depot"));

    @Resource
    private WebServiceContext context;

    @WebResult(name = "place")
    public String track(@WebParam(name = "parcel") String parcel) throws UnknownParcel {
        String place = places.get(parcel);
        if (place == null) {
            throw new UnknownParcel(parcel);
        }
        return place;
    }

    @RolesAllowed("courier")
    public void deliver(@WebParam(name = "parcel") String parcel) throws UnknownParcel {
        if (places.replace(parcel, "Delivered by " + context.getUserPrincipal().getName()) == null) {
            throw new UnknownParcel(parcel);
        }
    }

    @WebFault(name = "UnknownParcel")
    public static class UnknownParcel extends Exception {
        UnknownParcel(String parcel) {
            super("There is no parcel " + parcel);
        }
    }
}
