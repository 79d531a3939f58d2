package legacy.rest;

import jakarta.ws.rs.ApplicationPath;
import jakarta.ws.rs.NameBinding;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerRequestFilter;
import jakarta.ws.rs.container.ContainerResponseContext;
import jakarta.ws.rs.container.ContainerResponseFilter;
import jakarta.ws.rs.container.PreMatching;
import jakarta.ws.rs.core.Application;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.ext.ExceptionMapper;
import jakarta.ws.rs.ext.Provider;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.NoSuchElementException;
import java.util.Set;

@ApplicationPath("api")
public class Shop extends Application {
    private final Items items = new Items();

    @Override
    public Set<Class<?>> getClasses() {
        return Set.of(Greeting.class, Missing.class, Served.class, OwnToken.class, VerbHeader.class);
    }

    @Override
    public Set<Object> getSingletons() {
        return Set.of(items);
    }

    @NameBinding
    @Retention(RetentionPolicy.RUNTIME)
    public @interface NeedsToken {}

    @Provider
    public static class Missing implements ExceptionMapper<NoSuchElementException> {
        public Response toResponse(NoSuchElementException missing) {
            return Response.status(410).type("text/plain").entity("Gone: " + missing.getMessage()).build();
        }
    }

    @Provider
    public static class Served implements ContainerResponseFilter {
        public void filter(ContainerRequestContext request, ContainerResponseContext response) {
            response.getHeaders().add("X-Served", request.getMethod() + " " + request.getUriInfo().getPath());
        }
    }

    /** The service's own sign-in, with a token that Triptych knows nothing of. */
    @Provider
    @NeedsToken
    public static class OwnToken implements ContainerRequestFilter {
        public void filter(ContainerRequestContext request) {
            if (!"Bearer shop-token".equals(request.getHeaderString("Authorization"))) {
                request.abortWith(Response.status(401).header("WWW-Authenticate", "Bearer realm=\"shop\"").build());
            }
        }
    }

    @Provider
    @PreMatching
    public static class VerbHeader implements ContainerRequestFilter {
        public void filter(ContainerRequestContext request) {
            if (request.getHeaderString("X-Verb") != null) {
                request.setMethod(request.getHeaderString("X-Verb"));
            }
        }
    }
}
