package legacy.rest;

import jakarta.annotation.security.DenyAll;
import jakarta.annotation.security.RolesAllowed;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.ws.rs.*;
import jakarta.ws.rs.container.AsyncResponse;
import jakarta.ws.rs.container.Suspended;
import jakarta.ws.rs.core.*;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

@Path("items")
public class Items {
    private static final Executor LATER = CompletableFuture.delayedExecutor(20, TimeUnit.MILLISECONDS);

    /** How often code ran that only an admin may reach. */
    private static final AtomicInteger GUARDED_RUNS = new AtomicInteger();

    @Context
    private UriInfo uri;

    public static class Paging {
        @QueryParam("from")
        @DefaultValue("1")
        public int from;

        @HeaderParam("X-Size")
        public int size;
    }

    @GET
    @Path("{id: \\d+}")
    @Produces({"application/json", "application/xml"})
    public Response find(@PathParam("id") long id, @Context Request request) {
        if (id > 9) {
            throw new NoSuchElementException("item " + id);
        }
        EntityTag tag = new EntityTag("v" + id);
        Response.ResponseBuilder unchanged = request.evaluatePreconditions(tag);
        Item item = new Item();
        item.id = id;
        item.name = "Thé";
        return (unchanged == null ? Response.ok(item).tag(tag) : unchanged).build();
    }

    @POST
    @Consumes({"application/json", "application/xml"})
    @Produces("application/json")
    public Response create(Item item) {
        return Response.created(uri.getAbsolutePathBuilder().path("7").build()).entity(item).build();
    }

    @DELETE
    @Path("{id: \\d+}")
    @RolesAllowed("admin")
    public void remove(@PathParam("id") long id) {
        GUARDED_RUNS.incrementAndGet();
    }

    @GET
    @Path("parameters/{segment}")
    @Produces("text/plain")
    public String parameters(
            @PathParam("segment") String segment,
            @MatrixParam("colour") String colour,
            @QueryParam("tag") List<String> tags,
            @HeaderParam("X-Note") String note,
            @CookieParam("theme") String theme,
            @BeanParam Paging paging) {
        return Arrays.asList(segment, colour, tags, note, theme, paging.from, paging.size).toString();
    }

    @POST
    @Path("form")
    @Consumes("application/x-www-form-urlencoded")
    @Produces("text/plain")
    public String form(@FormParam("name") String name, @FormParam("count") int count) {
        return name.repeat(count);
    }

    @PUT
    @Path("bytes")
    @Produces("application/octet-stream")
    public StreamingOutput bytes(byte[] body) {
        return out -> {
            out.write(body);
            out.flush();
            out.write(body);
        };
    }

    @GET
    @Path("servlet")
    public void servlet(@Context HttpServletRequest request, @Context HttpServletResponse response) throws IOException {
        response.setStatus(202);
        response.setContentType("text/csv");
        response.addCookie(new jakarta.servlet.http.Cookie("seen", "yes"));
        response.getWriter().print(request.getRequestURL() + "," + request.getParameter("q") + ","
                + request.getLocale() + "," + request.getCookies()[1].getValue() + "," + request.getRemoteAddr());
        response.flushBuffer();
    }

    @GET
    @Path("moved")
    public Response moved() {
        return Response.seeOther(uri.getBaseUriBuilder().path("items/1").build()).build();
    }

    @GET
    @Path("later")
    @Produces("text/plain")
    public void later(@QueryParam("how") String how, @Suspended AsyncResponse reply) {
        switch (how) {
            case "now" -> reply.resume("at once");
            case "soon" -> LATER.execute(() -> reply.resume("soon"));
            case "failing" -> LATER.execute(() -> reply.resume(new NoSuchElementException("later")));
            case "handled" -> {
                reply.setTimeoutHandler(late -> late.resume("too late"));
                reply.setTimeout(50, TimeUnit.MILLISECONDS);
            }
            default -> reply.setTimeout(50, TimeUnit.MILLISECONDS);
        }
    }

    @GET
    @Path("stage")
    @Produces("text/plain")
    public CompletionStage<String> stage() {
        return CompletableFuture.supplyAsync(() -> "staged", LATER);
    }

    @GET
    @Path("secret")
    @Shop.NeedsToken
    @Produces("text/plain")
    public String secret() {
        return "the secret";
    }

    @GET
    @Path("me")
    @Produces("text/plain")
    public String me(@Context SecurityContext security) {
        return security.getUserPrincipal() + " " + security.isUserInRole("admin");
    }

    @GET
    @Path("crash")
    public String crash() {
        throw new IllegalStateException("The password is hunter2");
    }

    @GET
    @Path("report")
    @RolesAllowed("admin")
    @Produces("text/plain")
    public String report() {
        return "report " + GUARDED_RUNS.incrementAndGet();
    }

    @GET
    @Path("guarded-runs")
    @Produces("text/plain")
    public int guardedRuns() {
        return GUARDED_RUNS.get();
    }

    @GET
    @Path("denied")
    @DenyAll
    public int denied() {
        return GUARDED_RUNS.incrementAndGet();
    }

    @Path("{id: \\d+}/reviews")
    public Reviews reviews(@PathParam("id") long id) {
        return new Reviews(id);
    }

    @Path("{id: \\d+}/undeclared")
    public Object undeclared(@PathParam("id") long id) {
        return new Drafts();
    }

    @Path("office")
    @RolesAllowed("admin")
    public Reviews office() {
        return new Reviews(GUARDED_RUNS.incrementAndGet());
    }

    public static class Reviews {
        private final long item;

        Reviews(long item) {
            this.item = item;
        }

        @GET
        @Path("{number}")
        @Produces("text/plain")
        public String review(@PathParam("number") int number) {
            return "review " + number + " of " + item;
        }

        @DELETE
        @RolesAllowed("admin")
        public void purge() {
            GUARDED_RUNS.incrementAndGet();
        }
    }

    public static class Drafts {
        @GET
        @Produces("text/plain")
        public String drafts() {
            return "drafts";
        }

        @DELETE
        @RolesAllowed("admin")
        public void discard() {
            GUARDED_RUNS.incrementAndGet();
        }
    }
}
