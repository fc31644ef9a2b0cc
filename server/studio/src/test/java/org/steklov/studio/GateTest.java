package org.steklov.studio;

import static org.assertj.core.api.Assertions.assertThat;

import io.netty.handler.codec.http.DefaultHttpHeaders;
import io.netty.handler.codec.http.HttpHeaders;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GateTest {
    private static boolean admits(Gate.Reach reach, HttpHeaders headers) {
        return new Gate(reach, Set.of("127.0.0.1", "Lab.example"))
                .objection(headers)
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "LOOPBACK, 127.0.0.1:80, , true",
        "LOOPBACK, LOCALHOST:80, http://localhost:80, true",
        "LOOPBACK, [::1]:80, http://[::1]:80, true",
        "LOOPBACK, , , false",
        "LOOPBACK, other.example:80, , false",
        "LOOPBACK, other.example:80, http://other.example:80, false",
        "LOOPBACK, 127.0.0.1.other.example, , false",
        "LOOPBACK, localhost.other.example, , false",
        "LOOPBACK, 0.0.0.0:80, , false",
        "LOOPBACK, 127.0.0.1:80, http://other.example, false",
        "LOOPBACK, 127.0.0.1:80, http://127.0.0.1:81, false",
        "LOOPBACK, localhost:80, http://127.0.0.1:81, false",
        "LOOPBACK, 127.0.0.1:80, null, false",
        "LOOPBACK, lab.example, https://lab.example, true",
        "LOOPBACK, lab.example, https://lab.example:81, false",
        "NETWORK, 192.0.2.1:80, http://192.0.2.1:80, true",
        "NETWORK, other.example, , false",
        "NETWORK_WITH_TOKENS, any.example, https://any.example, true",
        "NETWORK_WITH_TOKENS, any.example, https://other.example, false"
    })
    void checksHostAndOrigin(Gate.Reach reach, String host, String origin, boolean admitted) {
        HttpHeaders headers = new DefaultHttpHeaders();
        if (host != null) {
            headers.add("Host", host);
        }
        if (origin != null) {
            headers.add("Origin", origin);
        }
        assertThat(admits(reach, headers)).isEqualTo(admitted);
    }

    @ParameterizedTest
    @CsvSource({
        "cross-site, image, false",
        "same-site, iframe, false",
        "cross-site, document, true",
        "same-origin, script, true"
    })
    void anotherSiteMayOnlyLinkHere(String site, String destination, boolean admitted) {
        HttpHeaders headers = new DefaultHttpHeaders()
                .add("Host", "localhost")
                .add("Sec-Fetch-Site", site)
                .add("Sec-Fetch-Dest", destination);
        assertThat(admits(Gate.Reach.LOOPBACK, headers)).isEqualTo(admitted);
    }
}
