package dev.triptych.listener;

import org.xnio.conduits.AbstractStreamSourceConduit;
import org.xnio.conduits.ConduitStreamSourceChannel;
import org.xnio.conduits.ReadReadyHandler;
import org.xnio.conduits.StreamSourceConduit;

/**
 * Takes a socket out of the selector only if its client sends something while reads are suspended. Undertow suspends them
 * for every request, which would cost two system calls, though nearly every client waits in silence for its reply.
 */
final class LazySuspendConduit extends AbstractStreamSourceConduit<StreamSourceConduit> {
    private volatile boolean suspended;

    LazySuspendConduit(ConduitStreamSourceChannel channel) {
        super(channel.getConduit());
        next.setReadReadyHandler(new ReadReadyHandler.ChannelListenerHandler<ConduitStreamSourceChannel>(channel) {
            @Override
            public void readReady() {
                if (!holdBack()) {
                    super.readReady();
                }
            }
        });
    }

    @Override
    public void suspendReads() {
        suspended = true;
    }

    @Override
    public synchronized void resumeReads() {
        suspended = false;
        next.resumeReads();
    }

    @Override
    public synchronized void wakeupReads() {
        suspended = false;
        next.wakeupReads();
    }

    @Override
    public boolean isReadResumed() {
        return !suspended && next.isReadResumed();
    }

    /** Carries out a suspension that was asked for, if there is one. */
    private synchronized boolean holdBack() {
        if (!suspended) {
            return false;
        }
        next.suspendReads();
        return true;
    }
}
