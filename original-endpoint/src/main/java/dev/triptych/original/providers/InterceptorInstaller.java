package dev.triptych.original.providers;

import dev.triptych.catalog.SetupException;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.apache.cxf.Bus;
import org.apache.cxf.binding.soap.SoapMessage;
import org.apache.cxf.bus.managers.PhaseManagerImpl;
import org.apache.cxf.endpoint.Endpoint;
import org.apache.cxf.endpoint.Server;
import org.apache.cxf.feature.Feature;
import org.apache.cxf.interceptor.Interceptor;
import org.apache.cxf.message.Message;
import org.apache.cxf.phase.Phase;
import org.apache.cxf.phase.PhaseInterceptor;

/** Puts each CXF interceptor on the chain that it was written for, which CXF itself leaves to the configuration. */
public final class InterceptorInstaller {
    private static final PhaseManagerImpl PHASES = new PhaseManagerImpl();

    /** Which messages an interceptor sees. */
    public enum Direction {
        IN,
        OUT,
        OUT_FAULT
    }

    private InterceptorInstaller() {}

    /** Installs the interceptors and features among these providers. */
    public static void install(List<Object> providers, Server server, Bus bus) {
        Endpoint endpoint = server.getEndpoint();
        for (Object provider : providers) {
            if (provider instanceof Feature feature) {
                feature.initialize(server, bus);
            } else if (provider instanceof Interceptor<? extends Message> interceptor) {
                List<Interceptor<? extends Message>> chain = switch (directionOf(interceptor)) {
                    case IN -> endpoint.getInInterceptors();
                    case OUT -> endpoint.getOutInterceptors();
                    case OUT_FAULT -> endpoint.getOutFaultInterceptors();
                };
                chain.add(interceptor);
            }
        }
    }

    /** By its phase. Several phases exist in both directions, and then CXF's custom for names decides. */
    public static Direction directionOf(Object interceptor) {
        String phase = phaseOf(interceptor);
        String name = interceptor.getClass().getSimpleName();
        boolean outward = has(PHASES.getOutPhases(), phase)
                && (!has(PHASES.getInPhases(), phase) || name.matches(".*Out(bound|going|Fault)?Interceptor"));
        if (!outward) {
            return Direction.IN;
        }
        return name.contains("Fault") ? Direction.OUT_FAULT : Direction.OUT;
    }

    /** Whether only its name keeps an interceptor from seeing requests. */
    public static boolean isOutwardByName(Object interceptor) {
        return directionOf(interceptor) != Direction.IN && has(PHASES.getInPhases(), phaseOf(interceptor));
    }

    /** Whether an interceptor can handle no other kind of message. */
    public static boolean needsSoap(Object interceptor) {
        return Arrays.stream(interceptor.getClass().getMethods())
                .anyMatch(method -> method.getName().equals("handleMessage")
                        && Arrays.asList(method.getParameterTypes()).contains(SoapMessage.class));
    }

    private static String phaseOf(Object interceptor) {
        if (interceptor instanceof PhaseInterceptor<?> phased
                && (has(PHASES.getInPhases(), phased.getPhase()) || has(PHASES.getOutPhases(), phased.getPhase()))) {
            return phased.getPhase();
        }
        throw new SetupException("the interceptor " + interceptor.getClass().getName()
                + " has none of CXF's phases. Extend AbstractPhaseInterceptor, and give it one.");
    }

    private static boolean has(Set<Phase> phases, String name) {
        return phases.stream().anyMatch(phase -> phase.getName().equals(name));
    }
}
