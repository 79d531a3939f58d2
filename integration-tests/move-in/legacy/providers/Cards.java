package legacy.providers;

import jakarta.jws.WebService;

/** A service that knows nothing of its providers. */
@WebService
public class Cards {
    public String echo(String text) {
        return text;
    }

    public int size(byte[] content) {
        return content.length;
    }

    public String deleteAll() {
        return "deleted";
    }
}
