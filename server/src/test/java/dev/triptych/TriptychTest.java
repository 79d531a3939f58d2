package dev.triptych;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TriptychTest {
    public static class Greeter {
        private final String word;

        Greeter(String word) {
            this.word = word;
        }

        public String getGreeting(String name) {
            return word + ", " + name;
        }
    }

    private static String get(String url) throws IOException {
        try (InputStream in = URI.create(url).toURL().openStream()) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }

    @Test
    void objectsAreServedUntilTheServerIsClosed(@TempDir Path data) throws IOException {
        String url;
        try (Triptych server = Triptych.builder()
                .port(0)
                .data(data)
                .set("admin-password", "pw")
                .service("greeter", new Greeter("Hello"))
                .set("services.greeter.access", "public")
                .service("next", new Greeter("Hi"))
                .set("services.next.name", "greeter")
                .set("services.next.version", "2")
                .set("services.next.access", "public")
                .start()) {
            url = server.url();

            assertThat(get(url + "/rest/greeter/greeting?name=Ada")).isEqualTo("{\"result\":\"Hello, Ada\"}");
            assertThat(get(url + "/rpc/v2?action=greeter.getGreeting&name=Ada")).isEqualTo("{\"result\":\"Hi, Ada\"}");
            assertThat(get(url + "/soap/greeter?wsdl")).contains("getGreeting");
        }
        assertThatThrownBy(() -> get(url)).isInstanceOf(IOException.class);
    }

    @Test
    void aMistypedKeyIsNamed() {
        assertThatThrownBy(() -> Triptych.builder().set("limits.pgae", "5").start())
                .isInstanceOf(IllegalStateException.class)
                .hasMessage("limits.pgae: is not a known key; did you mean 'page'?");
    }
}
