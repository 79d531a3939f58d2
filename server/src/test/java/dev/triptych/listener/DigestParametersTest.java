package dev.triptych.listener;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.triptych.call.RequestRefusedException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DigestParametersTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "username=\"zoë\", algorithm=SHA-256, userhash=false",
                "Username = \"zoë\",,algorithm=\"sha-256\",charset=utf-8, opaque=\"a, \\\"b\\\"\",",
                "username*=UTF-8''zo%C3%AB, algorithm=SHA-256"
            })
    void everySpellingOfTheStandardIsRead(String header) {
        DigestParameters parameters = new DigestParameters(header);
        assertThat(parameters.username() + " " + parameters.algorithm()).isEqualTo("zoë SHA-256");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "username=\"a",
                "username=a, username=b",
                "realm=x",
                "username=a, userhash=true",
                "username*=UTF-8''%z"
            })
    void whatCannotBeObeyedIsRefused(String header) {
        assertThatThrownBy(() -> new DigestParameters(header).username()).isInstanceOf(RequestRefusedException.class);
    }
}
