package com.example;

import jakarta.ws.rs.GET;
import jakarta.ws.rs.NotFoundException;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;

/** A JAX-RS resource of the same application. */
@Path("depots")
@Produces(MediaType.APPLICATION_JSON)
public class Depots {
    public record Depot(String code, String city) {}

    @GET
    @Path("{code}")
    public Depot find(@PathParam("code") String code) {
        if (!code.equals("OSL")) {
            throw new NotFoundException();
        }
        return new Depot(code, "Oslo");
    }
}
