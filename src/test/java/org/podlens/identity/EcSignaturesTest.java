package org.podlens.identity;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.ECDSASigner;
import com.nimbusds.jose.jwk.Curve;
import com.nimbusds.jose.jwk.ECKey;
import com.nimbusds.jose.jwk.gen.ECKeyGenerator;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The JDK signs, and Bouncy Castle checks. */
class EcSignaturesTest {
    private static final byte[] INPUT = "header.claims".getBytes(UTF_8);

    @ParameterizedTest
    @CsvSource({"P-256,ES256,ES384", "P-384,ES384,ES512", "P-521,ES512,RS256"})
    void onlyTheKeysOwnSignatureOfThatInputPasses(String curve, String algorithm, String wrongAlgorithm)
            throws JOSEException {
        ECKey key = new ECKeyGenerator(Curve.parse(curve)).generate();
        JWSHeader header = new JWSHeader(JWSAlgorithm.parse(algorithm));
        byte[] signature = new ECDSASigner(key).sign(header, INPUT).decode();
        assertThat(EcSignatures.verify(key, header, INPUT, signature)).isTrue();

        assertThat(EcSignatures.verify(new ECKeyGenerator(key.getCurve()).generate(), header, INPUT, signature))
                .isFalse();
        assertThat(EcSignatures.verify(key, new JWSHeader(JWSAlgorithm.parse(wrongAlgorithm)), INPUT, signature))
                .isFalse();
        assertThat(EcSignatures.verify(key, header, "header.claimz".getBytes(UTF_8), signature))
                .isFalse();

        byte[] flipped = signature.clone();
        flipped[signature.length - 1] ^= 1;
        byte[] beyondTheOrder = new byte[signature.length];
        Arrays.fill(beyondTheOrder, (byte) -1);
        assertThat(List.of(
                        flipped,
                        beyondTheOrder,
                        new byte[signature.length],
                        new byte[0],
                        Arrays.copyOf(signature, signature.length + 2),
                        Arrays.copyOf(signature, signature.length - 1)))
                .noneMatch(wrong -> EcSignatures.verify(key, header, INPUT, wrong));
    }
}
