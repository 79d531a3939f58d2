package legacy.rest;

import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;

/** Made anew for each request. */
@Path("greetings/{name}")
public class Greeting {
    private final String name;
    private int calls;

    @QueryParam("word")
    @DefaultValue("Hello")
    private String word;

    public Greeting(@PathParam("name") String name) {
        this.name = name;
    }

    @GET
    @Produces("text/plain;charset=UTF-8")
    public String greet() {
        return word + " " + name + " " + ++calls;
    }
}
