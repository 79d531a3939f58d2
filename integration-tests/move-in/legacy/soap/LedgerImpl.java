package legacy.soap;

import jakarta.annotation.PostConstruct;
import jakarta.annotation.Resource;
import jakarta.annotation.security.RolesAllowed;
import jakarta.jws.HandlerChain;
import jakarta.jws.WebService;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpSession;
import jakarta.xml.ws.Holder;
import jakarta.xml.ws.WebServiceContext;
import jakarta.xml.ws.handler.MessageContext;
import java.math.BigDecimal;
import java.security.Principal;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

@WebService(endpointInterface = "legacy.soap.Ledger", serviceName = "LedgerService", targetNamespace = "urn:legacy:ledger")
@HandlerChain(file = "handlers.xml")
public class LedgerImpl implements Ledger {
    private final Set<String> notes = ConcurrentHashMap.newKeySet();
    private int starts;

    @Resource
    private WebServiceContext context;

    @PostConstruct
    void start() {
        starts++;
    }

    public int add(int a, int b) {
        return (a + b) * starts;
    }

    public List<Entry> entries(String account) {
        return List.of(new Entry(account, "2024-02-29T12:00:00+05:30"), new Entry.Refund(account, "2024-03-01T08:00:00"));
    }

    public BigDecimal withdraw(BigDecimal amount) throws Overdrawn {
        BigDecimal left = new BigDecimal("100.00").subtract(amount);
        if (left.signum() < 0) {
            throw new Overdrawn("Not enough money", new Overdrawn.Shortfall(left.negate()));
        }
        return left;
    }

    public void split(Holder<Integer> total, Holder<Integer> rest) {
        rest.value = total.value % 2;
        total.value /= 2;
    }

    public String greet(String name, String tenant) {
        return "Hello " + name + " of " + tenant;
    }

    public void note(String text) {
        notes.add(text);
    }

    public boolean hasNote(String text) {
        return notes.contains(text);
    }

    public int visits() {
        HttpServletRequest request = (HttpServletRequest) context.getMessageContext().get(MessageContext.SERVLET_REQUEST);
        HttpSession session = request.getSession();
        int visits = session.isNew() ? 1 : (Integer) session.getAttribute("visits") + 1;
        session.setAttribute("visits", visits);
        return visits;
    }

    public String whoAmI() {
        Principal user = context.getUserPrincipal();
        return user == null ? "nobody" : user.getName() + " " + context.isUserInRole("admin");
    }

    public void crash() {
        throw new IllegalStateException("The ledger is on fire");
    }

    @RolesAllowed("admin")
    public String closeBooks() {
        return "closed";
    }

    public String repeat(int times) {
        return "x".repeat(times);
    }
}
