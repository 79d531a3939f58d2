package legacy.rpc;

import jakarta.annotation.security.RolesAllowed;

public class CalculatorImpl implements Calculator {
    public int subtract(int a, int b) {
        return a - b;
    }

    public int divide(int a, int b) {
        return a / b;
    }

    public String describe(String text) {
        return describe(text, 1);
    }

    public String describe(String text, int times) {
        return text.repeat(times);
    }

    public void crash() {
        throw new IllegalStateException("Out of fingers");
    }

    @RolesAllowed("admin")
    public String reset() {
        return "was reset";
    }

    public String notInTheInterface() {
        return "hidden";
    }
}
