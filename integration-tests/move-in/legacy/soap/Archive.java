package legacy.soap;

import jakarta.activation.DataHandler;
import jakarta.jws.WebParam;
import jakarta.jws.WebResult;
import jakarta.jws.WebService;
import jakarta.jws.soap.SOAPBinding;
import jakarta.xml.bind.annotation.XmlMimeType;
import jakarta.xml.ws.soap.MTOM;
import java.io.IOException;

/** Bare parameters, and MTOM. */
@WebService(targetNamespace = "urn:legacy:archive")
@SOAPBinding(parameterStyle = SOAPBinding.ParameterStyle.BARE)
@MTOM
public class Archive {
    public static class Upload {
        @XmlMimeType("application/octet-stream")
        public DataHandler content;
    }

    public static class Copy {
        public int size;
        public byte[] content;
    }

    @WebResult(name = "Copy")
    public Copy store(@WebParam(name = "Upload") Upload upload) throws IOException {
        Copy copy = new Copy();
        copy.content = upload.content.getInputStream().readAllBytes();
        copy.size = copy.content.length;
        return copy;
    }
}
