package dev.triptych.original.cxf;

import static java.util.Objects.requireNonNullElse;

import dev.triptych.api.ErrorCode;
import dev.triptych.api.ServiceException;
import dev.triptych.original.admission.OriginalCall;
import jakarta.ws.rs.WebApplicationException;
import jakarta.xml.ws.ProtocolException;
import java.util.Optional;
import java.util.Set;
import org.apache.cxf.interceptor.Fault;
import org.apache.cxf.logging.FaultListener;
import org.apache.cxf.message.Exchange;
import org.apache.cxf.message.FaultMode;
import org.apache.cxf.message.Message;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Gives each fault its code for the metrics, and logs only those that are the server's. CXF would log them all. */
final class FaultReporter implements FaultListener {
    private static final Logger LOG = LoggerFactory.getLogger(FaultReporter.class);
    private static final Set<String> SENDER_CODES = Set.of("Client", "Sender", "MustUnderstand", "VersionMismatch");

    @Override
    public boolean faultOccurred(Exception failure, String description, Message message) {
        if (failure instanceof WebApplicationException) {
            // This is an answer. CXF's mapper for it, unlike its chains, stays silent for true.
            return true;
        }
        Exchange exchange = message.getExchange();
        if (Boolean.TRUE.equals(exchange.get(Message.PROPOGATE_EXCEPTION)) && !exchange.isOneWay()) {
            // It reaches the endpoint, which logs it.
            return false;
        }
        ErrorCode code = codeOf(failure, message);
        Optional<OriginalCall> call = CxfRuntime.attachment(message, OriginalCall.class);
        call.ifPresent(failed -> failed.fail(code));
        if (code == ErrorCode.INTERNAL) {
            String request = call.map(failed -> "Request " + failed.context().requestId())
                    .orElse("A provider");
            LOG.error("{} failed", request, requireNonNullElse(failure.getCause(), failure));
        }
        return false;
    }

    private static ErrorCode codeOf(Exception failure, Message message) {
        if (failure.getCause() instanceof ServiceException meant) {
            return meant.code();
        }
        if (message.get(FaultMode.class) == FaultMode.CHECKED_APPLICATION_FAULT) {
            return ErrorCode.REJECTED;
        }
        if (failure instanceof Fault fault) {
            boolean fromCxf = message.get(FaultMode.class) == null && fault.getCause() == null;
            if (fromCxf || SENDER_CODES.contains(fault.getFaultCode().getLocalPart())) {
                return ErrorCode.INVALID;
            }
        }
        boolean onPurpose = failure instanceof ProtocolException || failure.getCause() instanceof ProtocolException;
        return onPurpose ? ErrorCode.REJECTED : ErrorCode.INTERNAL;
    }
}
