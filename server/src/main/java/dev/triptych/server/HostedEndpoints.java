package dev.triptych.server;

import static java.util.Objects.requireNonNull;

import dev.triptych.call.CallPipeline;
import dev.triptych.catalog.AccessRule;
import dev.triptych.catalog.Catalog;
import dev.triptych.catalog.Service;
import dev.triptych.http.Endpoint;
import dev.triptych.http.ServiceFilter;
import dev.triptych.original.GatewayParts;
import dev.triptych.original.HostedService;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The original paths and the providers of one catalog's services, ready for the listener and the endpoints. */
final class HostedEndpoints {
    private final List<HostedService> services;
    private final Catalog catalog;
    private final CallPipeline pipeline;
    private final Map<Service.Identity, ServiceFilter> restFilters = new HashMap<>();
    private final Map<Service.Identity, ServiceFilter> soapFilters = new HashMap<>();

    HostedEndpoints(List<HostedService> services, Catalog catalog, CallPipeline pipeline) {
        this.services = services;
        this.catalog = catalog;
        this.pipeline = pipeline;
        for (HostedService hosted : services) {
            Service.Identity identity = hosted.service().identity();
            restFilters.computeIfAbsent(identity, unused -> hosted.restFilter(pipeline));
            soapFilters.computeIfAbsent(identity, unused -> hosted.soapFilter(pipeline, catalog));
        }
    }

    @Nullable
    ServiceFilter restFilter(Service service) {
        return restFilters.get(service.identity());
    }

    @Nullable
    ServiceFilter soapFilter(Service service) {
        return soapFilters.get(service.identity());
    }

    /** @param soap the generated endpoint, which writes the faults for refusals */
    Map<String, Endpoint> byOriginalPath(AccessRule contracts, Endpoint soap) {
        GatewayParts gateway = new GatewayParts(catalog, pipeline, contracts, soap::refuse);
        Map<String, Endpoint> endpoints = new HashMap<>();
        for (HostedService hosted : services) {
            Endpoint endpoint = hosted.originalEndpoint(gateway);
            if (endpoint != null) {
                endpoints.put(requireNonNull(hosted.originalPath()), endpoint);
            }
        }
        return endpoints;
    }
}
