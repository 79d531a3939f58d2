package dev.triptych.calculator;

import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import java.math.BigDecimal;
import java.util.Map;

/** The operation for JAX-RS. */
@Path("add-two-numbers")
@Produces("application/json")
public class RestCalculator {
    @GET
    public Map<String, BigDecimal> add(@QueryParam("a") BigDecimal a, @QueryParam("b") BigDecimal b) {
        return Map.of("result", a.add(b));
    }
}
