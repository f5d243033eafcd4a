package org.podlens.identity;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.RSASSAVerifier;
import com.nimbusds.jose.jwk.ECKey;
import com.nimbusds.jose.jwk.JWK;
import com.nimbusds.jose.jwk.RSAKey;
import com.nimbusds.jose.util.Base64URL;
import com.nimbusds.jose.util.JSONObjectUtils;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import java.text.ParseException;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.podlens.identity.BadCredential.Part;

/** A well-formed JWT that claims an asymmetric signature. Nothing in it is true until {@link #isSignedBy} says so. */
public record Jwt(SignedJWT signed, JWTClaimsSet claims) {

    public static final List<String> ALGORITHMS =
            List.of("ES256", "ES384", "ES512", "PS256", "PS384", "PS512", "RS256", "RS384", "RS512");

    public static final int MAX_LENGTH = 16_384;
    private static final int MIN_RSA_BITS = 2048;
    // A proof brings its own key, so its sender would otherwise choose how long the check takes.
    private static final int MAX_RSA_BITS = 8192;
    private static final Pattern COMPACT = Pattern.compile("[\\w-]++\\.[\\w-]++\\.[\\w-]*+");

    public static Jwt parse(String text, Part part) {
        if (text.length() > MAX_LENGTH) {
            throw BadCredential.of(part, "is longer than " + MAX_LENGTH + " characters");
        }
        if (!COMPACT.matcher(text).matches()) {
            throw BadCredential.of(part, "is not a signed JWT");
        }
        try {
            checkHeader(
                    JSONObjectUtils.parse(new Base64URL(text.substring(0, text.indexOf('.'))).decodeToString()), part);
            SignedJWT signed = SignedJWT.parse(text);
            return new Jwt(signed, signed.getJWTClaimsSet());
        } catch (BadCredential e) {
            throw e;
        } catch (ParseException | RuntimeException e) {
            // The parser's own messages can quote its input, and odd JSON makes it throw unchecked exceptions.
            throw BadCredential.of(part, "has a malformed header, claims set or signature");
        }
    }

    private static void checkHeader(Map<String, Object> header, Part part) {
        if (!(header.get("alg") instanceof String algorithm && ALGORITHMS.contains(algorithm))) {
            throw BadCredential.of(part, "must be signed with one of the algorithms " + String.join(" ", ALGORITHMS));
        }
        if (header.get("jwk") instanceof Map<?, ?> key && (key.containsKey("d") || key.containsKey("k"))) {
            throw BadCredential.of(part, "must not hold a private key");
        }
    }

    public JWSHeader header() {
        return signed.getHeader();
    }

    public String algorithm() {
        return header().getAlgorithm().getName();
    }

    public static boolean isUsable(JWK key) {
        if (key instanceof RSAKey rsa) {
            int bits = rsa.getModulus().decodeToBigInteger().bitLength();
            return bits >= MIN_RSA_BITS && bits <= MAX_RSA_BITS;
        }
        return key instanceof ECKey;
    }

    public boolean isSignedBy(JWK key) {
        if (key.getAlgorithm() != null && !key.getAlgorithm().getName().equals(algorithm())) {
            return false;
        }
        try {
            if (key instanceof RSAKey rsa) {
                return isUsable(rsa) && signed.verify(new RSASSAVerifier(rsa));
            }
            return key instanceof ECKey ec
                    && EcSignatures.verify(
                            ec,
                            header(),
                            signed.getSigningInput(),
                            signed.getSignature().decode());
        } catch (JOSEException e) {
            // The key does not suit the algorithm, so it cannot have made the signature.
            return false;
        }
    }
}
