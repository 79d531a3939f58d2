package dev.triptych.rest;

import dev.triptych.api.ErrorCode;
import dev.triptych.api.ServiceException;
import dev.triptych.call.Call;
import dev.triptych.call.RequestLimits;
import dev.triptych.catalog.Protocol;
import dev.triptych.catalog.Type;
import dev.triptych.http.Request;
import dev.triptych.web.ArgumentCollector;
import dev.triptych.web.EntityTags;
import org.jspecify.annotations.Nullable;

/** {@code If-Match} and {@code If-None-Match} on a write, tested against what a GET of the same path would read. */
final class WritePreconditions {
    private WritePreconditions() {}

    static Call.@Nullable Precondition of(Request request, RestRouter router, String path, RequestLimits limits) {
        String ifMatch = request.header("If-Match");
        String ifNoneMatch = request.header("If-None-Match");
        if (ifMatch == null && ifNoneMatch == null) {
            return null;
        }
        RouteMatch read = router.find("GET", path);
        Type type = read == null ? null : read.callee().operation().result();
        if (read == null || type == null) {
            if (ifMatch == null) {
                return null;
            }
            throw new ServiceException(
                    ErrorCode.PRECONDITION_FAILED, "This address cannot be read, so it has no tag for If-Match");
        }
        Call call = new Call(
                read.callee(),
                Protocol.REST,
                new ArgumentCollector(read.callee().operation(), read.variables(), limits).done());
        return new Call.Precondition(call, current -> {
            if (current == null) {
                return ifMatch == null;
            }
            String checksum = EntityTags.checksum(type, current, limits);
            return (ifMatch == null || EntityTags.listsValue(ifMatch, checksum))
                    && (ifNoneMatch == null || !EntityTags.listsValue(ifNoneMatch, checksum));
        });
    }
}
