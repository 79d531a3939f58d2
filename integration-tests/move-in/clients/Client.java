import jakarta.xml.ws.Holder;
import java.math.BigDecimal;
import java.net.URI;
import jakarta.xml.ws.BindingProvider;
import ledger.*;

/** Uses the classes that wsdl2java made of the stock server's WSDL. Its argument is a server's address. */
public class Client {
    public static void main(String[] arguments) throws Exception {
        Ledger ledger = new LedgerService(URI.create(arguments[0] + "/services/Ledger?wsdl").toURL()).getLedgerImplPort();
        System.out.println("sum " + ledger.add(2, 3));
        for (Entry entry : ledger.listEntries("Ann")) {
            System.out.println(entry.getClass().getSimpleName() + " " + entry.getBookedAt());
        }
        Holder<Integer> total = new Holder<>(7);
        Holder<Integer> rest = new Holder<>();
        ledger.split(total, rest);
        System.out.println("split " + total.value + " " + rest.value);
        ledger.note("from Java");
        try {
            ledger.withdraw(new BigDecimal("150"));
        } catch (Overdrawn fault) {
            System.out.println("fault " + fault.getMessage() + " " + fault.getFaultInfo().getMissing());
        }
        ((BindingProvider) ledger).getRequestContext().put(BindingProvider.SESSION_MAINTAIN_PROPERTY, true);
        System.out.println("visits " + ledger.visits() + " " + ledger.visits());
    }
}
