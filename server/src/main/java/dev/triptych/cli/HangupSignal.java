package dev.triptych.cli;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** SIGHUP. The JDK's only way to it is {@code sun.misc.Signal}, which the compiler warns of unless it is reached by reflection. */
final class HangupSignal {
    private static final Logger LOG = LoggerFactory.getLogger(HangupSignal.class);

    private HangupSignal() {}

    /** Runs the action, on a thread of its own, at each SIGHUP. Where there is no such signal, it never runs. */
    static void onEach(Runnable action) {
        try {
            Class<?> signal = Class.forName("sun.misc.Signal");
            Class<?> handler = Class.forName("sun.misc.SignalHandler");
            MethodHandle run = MethodHandles.publicLookup()
                    .findVirtual(Runnable.class, "run", MethodType.methodType(void.class))
                    .bindTo(action);
            Object before = signal.getMethod("handle", signal, handler)
                    .invoke(
                            null,
                            signal.getConstructor(String.class).newInstance("HUP"),
                            MethodHandleProxies.asInterfaceInstance(
                                    handler, MethodHandles.dropArguments(run, 0, signal)));
            if (handler.getField("SIG_IGN").get(null).equals(before)) {
                LOG.info("SIGHUP is ignored in this process, as under nohup. Reload with POST /admin/reload.");
            }
        } catch (ReflectiveOperationException absent) {
            LOG.debug("There is no SIGHUP here", absent);
        }
    }
}
