package org.podlens.identity.tokens;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.JWSSigner;
import com.nimbusds.jose.crypto.ECDSASigner;
import com.nimbusds.jose.crypto.RSASSASigner;
import com.nimbusds.jose.jwk.Curve;
import com.nimbusds.jose.jwk.JWK;
import com.nimbusds.jose.jwk.RSAKey;
import com.nimbusds.jose.jwk.gen.ECKeyGenerator;
import com.nimbusds.jose.jwk.gen.JWKGenerator;
import com.nimbusds.jose.jwk.gen.RSAKeyGenerator;
import com.nimbusds.jose.util.Base64URL;
import com.nimbusds.jose.util.JSONObjectUtils;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;

/** A key that signs tokens and DPoP proofs, right or wrong as a test needs them. */
public record Signer(JWK key) {

    public static Signer ec() {
        return generate(new ECKeyGenerator(Curve.P_256));
    }

    public static Signer rsa(int bits) {
        return generate(new RSAKeyGenerator(bits, true));
    }

    public String publicJson() {
        return key.toPublicJWK().toJSONString();
    }

    public String thumbprint() {
        return key.getKeyID();
    }

    public Draft token(String issuer, String webId, Instant now) {
        return new Draft()
                .header("kid", key.getKeyID())
                .claim("iss", issuer)
                .claim("webid", webId)
                .claim("iat", now.getEpochSecond())
                .claim("exp", now.getEpochSecond() + 86_400);
    }

    public Draft proof(String method, String url, Instant now) {
        return new Draft()
                .header("typ", "dpop+jwt")
                .header("jwk", key.toPublicJWK().toJSONObject())
                .claim("jti", UUID.randomUUID().toString())
                .claim("htm", method)
                .claim("htu", url)
                .claim("iat", now.getEpochSecond());
    }

    private static Signer generate(JWKGenerator<? extends JWK> generator) {
        try {
            return new Signer(generator.keyIDFromThumbprint(true).generate());
        } catch (JOSEException e) {
            throw new IllegalStateException(e);
        }
    }

    /** A JWT in the making. A null value takes a member out. */
    public final class Draft {

        private final JWSAlgorithm algorithm = key instanceof RSAKey ? JWSAlgorithm.RS256 : JWSAlgorithm.ES256;
        private final Map<String, Object> header = new HashMap<>(Map.of("alg", algorithm.getName()));
        private final Map<String, Object> claims = new HashMap<>();

        public Draft header(String name, Object value) {
            header.compute(name, (same, old) -> value);
            return this;
        }

        public Draft claim(String name, Object value) {
            claims.compute(name, (same, old) -> value);
            return this;
        }

        @SuppressWarnings("deprecation") // The constructor that allows a weak key.
        public String sign() {
            try {
                return signWith(
                        key instanceof RSAKey rsa ? new RSASSASigner(rsa, true) : new ECDSASigner(key.toECKey()));
            } catch (JOSEException e) {
                throw new IllegalStateException(e);
            }
        }

        public String signWith(JWSSigner signer) {
            String input = encode(header) + "." + encode(claims);
            try {
                return input + "." + signer.sign(new JWSHeader(algorithm), input.getBytes(UTF_8));
            } catch (JOSEException e) {
                throw new IllegalStateException(e);
            }
        }

        private static Base64URL encode(Map<String, Object> members) {
            return Base64URL.encode(JSONObjectUtils.toJSONString(members));
        }
    }
}
