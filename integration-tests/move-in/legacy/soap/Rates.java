package legacy.soap;

import jakarta.jws.WebMethod;
import jakarta.jws.WebParam;
import jakarta.jws.WebService;
import jakarta.jws.soap.SOAPBinding;
import jakarta.xml.ws.BindingType;
import jakarta.xml.ws.soap.Addressing;

/** rpc/literal, SOAP 1.2, with optional WS-Addressing. */
@WebService(targetNamespace = "urn:legacy:rates")
@SOAPBinding(style = SOAPBinding.Style.RPC)
@BindingType(jakarta.xml.ws.soap.SOAPBinding.SOAP12HTTP_BINDING)
@Addressing
public class Rates {
    public double convert(@WebParam(name = "currency") String currency, @WebParam(name = "amount") double amount) {
        if (!currency.equals("EUR")) {
            throw new IllegalArgumentException("No rate for " + currency);
        }
        return amount * 1.25;
    }

    @WebMethod(exclude = true)
    public void reload() {}
}
