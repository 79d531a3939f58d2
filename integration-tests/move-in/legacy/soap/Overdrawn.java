package legacy.soap;

import jakarta.xml.ws.WebFault;
import java.math.BigDecimal;

@WebFault(name = "OverdrawnFault", targetNamespace = "urn:legacy:ledger")
public class Overdrawn extends Exception {
    private final Shortfall shortfall;

    public Overdrawn(String message, Shortfall shortfall) {
        super(message);
        this.shortfall = shortfall;
    }

    public Shortfall getFaultInfo() {
        return shortfall;
    }

    public static class Shortfall {
        public BigDecimal missing;

        public Shortfall() {}

        Shortfall(BigDecimal missing) {
            this.missing = missing;
        }
    }
}
