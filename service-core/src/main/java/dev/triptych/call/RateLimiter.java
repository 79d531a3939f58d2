package dev.triptych.call;

import dev.triptych.api.Caller;
import dev.triptych.api.ErrorCode;
import dev.triptych.catalog.Service;
import io.github.bucket4j.ConsumptionProbe;
import java.util.Map;

/** Holds each caller to a number of calls a minute. A caller who has not signed in is known by address. */
final class RateLimiter {
    private final int perMinute;
    private final RateStore store;
    private final Map<Service.Identity, Integer> serviceRates;

    RateLimiter(int perMinute, AdmissionPolicy policy) {
        this.perMinute = perMinute;
        this.store = policy.rates();
        this.serviceRates = Map.copyOf(policy.serviceRates());
    }

    void admit(CallContext context, int calls) {
        if (calls > perMinute) {
            throw RequestRefusedException.tooLarge("This request", perMinute, "calls a minute", "rate-per-minute");
        }
        take(context, new RateStore.Key("calls", subject(context), perMinute), calls, "limits.rate-per-minute");
    }

    /** Counts one call against the service's own rate, if it has one. */
    void admitTo(CallContext context, Service service) {
        Integer rate = serviceRates.isEmpty() ? null : serviceRates.get(service.identity());
        if (rate != null) {
            RateStore.Key key = new RateStore.Key(service.name() + " v" + service.version(), subject(context), rate);
            take(context, key, 1, "the rate-per-minute of " + service.name());
        }
    }

    private void take(CallContext context, RateStore.Key key, int calls, String setting) {
        if (store.isRemote()) {
            context.aboutToBlock();
        }
        ConsumptionProbe probe = store.take(key, calls);
        CallContext.Quota known = context.quota();
        // The headers describe the rate that the caller will meet first.
        if (known == null || !probe.isConsumed() || probe.getRemainingTokens() <= known.remaining()) {
            context.setQuota(new CallContext.Quota(
                    key.perMinute(),
                    Math.max(0, probe.getRemainingTokens()),
                    RateStore.seconds(probe.getNanosToWaitForReset())));
        }
        if (!probe.isConsumed()) {
            long wait = RateStore.seconds(probe.getNanosToWaitForRefill());
            throw new RequestRefusedException(
                    ErrorCode.RATE_LIMITED,
                    "Over the limit of " + key.perMinute() + " calls a minute (" + setting + "); try again in " + wait
                            + " s",
                    wait);
        }
    }

    private static Object subject(CallContext context) {
        Caller caller = context.caller();
        if (caller.id() != null) {
            return caller.id();
        }
        return caller.signedIn() ? "subject " + caller.name() : context.address();
    }
}
