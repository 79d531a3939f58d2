package com.example;

import com.fasterxml.jackson.annotation.JsonIgnore;
import dev.triptych.api.Caller;
import dev.triptych.api.Doc;
import jakarta.annotation.security.PermitAll;
import jakarta.jws.WebService;
import jakarta.validation.constraints.Size;
import jakarta.ws.rs.GET;
import jakarta.xml.bind.annotation.XmlTransient;

/** Uses an annotation from each family that the dependency must bring. */
@WebService
public class Greeter {
    public record Greeting(String text, @JsonIgnore String secret, @XmlTransient String draft) {}

    @GET
    @PermitAll
    @Doc("Says hello.")
    public Greeting greet(Caller caller, @Size(max = 5) String name) {
        return new Greeting("Hello, " + name, "hidden", "hidden");
    }
}
