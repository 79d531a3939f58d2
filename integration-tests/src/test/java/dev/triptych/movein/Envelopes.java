package dev.triptych.movein;

/** SOAP requests, as text. */
final class Envelopes {
    static final String SOAP_11 = "text/xml; charset=utf-8";
    static final String SOAP_12 = "application/soap+xml; charset=utf-8";
    static final String MTOM =
            "multipart/related; type=\"application/xop+xml\"; boundary=cut; start=\"<root>\"; start-info=\"text/xml\"";
    static final String INCLUDE = "<x:Include xmlns:x='http://www.w3.org/2004/08/xop/include' href='cid:file'/>";

    private Envelopes() {}

    static String of(String body) {
        return of("", body);
    }

    /** The prefix {@code l} stands for the ledger's namespace. */
    static String of(String headers, String body) {
        return "<s:Envelope xmlns:s='http://schemas.xmlsoap.org/soap/envelope/' xmlns:l='urn:legacy:ledger'>"
                + (headers.isEmpty() ? "" : "<s:Header>" + headers + "</s:Header>")
                + "<s:Body>\n" + body + "</s:Body></s:Envelope>";
    }

    static String inSoap12(String envelope) {
        return envelope.replace("http://schemas.xmlsoap.org/soap/envelope/", "http://www.w3.org/2003/05/soap-envelope");
    }

    static String withAttachment(String envelope, String content) {
        return """
                --cut
                Content-Type: application/xop+xml; charset=UTF-8; type="text/xml"
                Content-ID: <root>

                %s
                --cut
                Content-Type: application/octet-stream
                Content-ID: <file>

                %s
                --cut--
                """.replace("\n", "\r\n").formatted(envelope, content);
    }

    static String token(String username, String password) {
        return "<Security s:mustUnderstand='1' xmlns='http://docs.oasis-open.org/wss/2004/01/"
                + "oasis-200401-wss-wssecurity-secext-1.0.xsd'><UsernameToken><Username>" + username
                + "</Username><Password>" + password + "</Password></UsernameToken></Security>";
    }
}
