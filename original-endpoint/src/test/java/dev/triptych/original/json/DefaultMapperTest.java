package dev.triptych.original.json;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.triptych.api.ReadOnly;
import dev.triptych.api.Secret;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class DefaultMapperTest {
    private static final String SENT = "{\"id\":7,\"password\":\"secret\"}";

    private final ObjectMapper mapper = DefaultMapper.create();

    public record Login(@ReadOnly int id, @Secret String password) {}

    public static class Member {
        @ReadOnly
        public int id;

        @Secret
        @JsonProperty("password")
        private String word;

        public String getWord() {
            return word;
        }
    }

    @Test
    void aRecordsSecretOnlyComesInAndItsReadOnlyFieldOnlyGoesOut() throws IOException {
        Login login = mapper.readValue(SENT, Login.class);
        assertThat(login).isEqualTo(new Login(0, "secret"));
        assertThat(mapper.writeValueAsString(login)).isEqualTo("{\"id\":0}");
    }

    @Test
    void soDoABeans() throws IOException {
        Member member = mapper.readValue(SENT, Member.class);
        assertThat(member.getWord()).isEqualTo("secret");
        assertThat(mapper.writeValueAsString(member)).isEqualTo("{\"id\":0}");
    }
}
