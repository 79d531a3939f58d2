package legacy.soap;

import jakarta.xml.ws.Provider;
import jakarta.xml.ws.WebServiceProvider;
import javax.xml.transform.dom.DOMSource;

/** Works on the XML itself. */
@WebServiceProvider(serviceName = "MirrorService", portName = "MirrorPort", targetNamespace = "urn:legacy:mirror")
public class Mirror implements Provider<DOMSource> {
    public DOMSource invoke(DOMSource payload) {
        return payload;
    }
}
