package legacy.soap;

import jakarta.jws.Oneway;
import jakarta.jws.WebMethod;
import jakarta.jws.WebParam;
import jakarta.jws.WebResult;
import jakarta.jws.WebService;
import jakarta.xml.ws.Holder;
import java.math.BigDecimal;
import java.util.List;

/** Code first, document/literal wrapped, SOAP 1.1. */
@WebService(targetNamespace = "urn:legacy:ledger")
public interface Ledger {
    int add(int a, int b);

    @WebMethod(operationName = "ListEntries", action = "urn:list")
    @WebResult(name = "entry")
    List<Entry> entries(@WebParam(name = "account") String account);

    BigDecimal withdraw(@WebParam(name = "amount") BigDecimal amount) throws Overdrawn;

    void split(
            @WebParam(name = "total", mode = WebParam.Mode.INOUT) Holder<Integer> total,
            @WebParam(name = "rest", mode = WebParam.Mode.OUT) Holder<Integer> rest);

    String greet(@WebParam(name = "name") String name, @WebParam(name = "tenant", header = true) String tenant);

    @Oneway
    void note(@WebParam(name = "text") String text);

    boolean hasNote(@WebParam(name = "text") String text);

    int visits();

    String whoAmI();

    void crash();

    @WebMethod(action = "urn:close")
    String closeBooks();

    String repeat(@WebParam(name = "times") int times);
}
