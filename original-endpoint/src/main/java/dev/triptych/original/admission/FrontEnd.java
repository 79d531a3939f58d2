package dev.triptych.original.admission;

import dev.triptych.catalog.Protocol;
import dev.triptych.http.Reply;
import dev.triptych.http.Request;

/** A stock library that serves a service's classes at their original path. */
public interface FrontEnd {
    /** The protocol under which its calls are counted, and in which they are refused. */
    Protocol protocol();

    /** Whether a request is plainly for this library, where a class is written for several. */
    boolean recognizes(Request request);

    /** Answers a request. No method of the service may run unless {@code call} has admitted it. */
    Reply serve(Request request, OriginalCall call);
}
