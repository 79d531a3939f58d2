package dev.triptych.accounts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class Argon2HashTest {
    private static final String PASSWORD = "Grüße, 密码 🔑";

    /** As the first release stored it, with another library. */
    private static final String RELEASED =
            "$argon2id$v=19$m=19456,t=2,p=1$SHl3aWtfQ2VTQk1QaGlLQ0M1MWQ1dw$qd4ClTQHB8JUzC3NgM8NVV8ktyuty06PLfIrP4QqUbk";

    @Test
    void aHashThatAReleaseStoredMatchesItsPasswordAlone() {
        assertThat(Argon2Hash.matches(PASSWORD, RELEASED)).isTrue();
        assertThat(Argon2Hash.matches(PASSWORD + " ", RELEASED)).isFalse();
    }

    @Test
    void eachNewHashHasASaltOfItsOwn() {
        String hash = Argon2Hash.of(PASSWORD);
        assertThat(hash)
                .startsWith("$argon2id$v=19$m=19456,t=2,p=1$")
                .hasSameSizeAs(RELEASED)
                .isNotEqualTo(Argon2Hash.of(PASSWORD));
        assertThat(Argon2Hash.matches(PASSWORD, hash)).isTrue();
    }

    @Test
    void theDecoyIsCheckedLikeAnyOtherHashAndFails() {
        assertThat(Argon2Hash.matches("", Argon2Hash.DECOY)).isFalse();
    }

    @Test
    void anotherKindOfHashIsRefusedWithoutBeingShown() {
        assertThatThrownBy(() -> Argon2Hash.matches(PASSWORD, RELEASED.replace("argon2id", "argon2i")))
                .hasMessage("A stored password is not an Argon2id hash; 'triptych passwd' sets a new one");
    }
}
