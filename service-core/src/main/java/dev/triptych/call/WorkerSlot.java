package dev.triptych.call;

/** The place among the server's workers that the current thread holds. */
public interface WorkerSlot {
    /** For a thread that is not one of the server's. */
    WorkerSlot NONE = new WorkerSlot() {
        @Override
        public void vacate() {}

        @Override
        public void reoccupy() {}
    };

    /** Lets another request have the place, while this thread waits for something outside the process. */
    void vacate();

    /** Must follow each {@link #vacate}. It does not wait. */
    void reoccupy();
}
