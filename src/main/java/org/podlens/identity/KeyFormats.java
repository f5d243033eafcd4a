package org.podlens.identity;

import com.nimbusds.jose.jwk.Curve;
import com.nimbusds.jose.jwk.ECKey;
import com.nimbusds.jose.jwk.JWK;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.KeyUse;
import com.nimbusds.jose.jwk.RSAKey;
import com.nimbusds.jose.util.Base64;
import com.nimbusds.jose.util.JSONObjectUtils;
import com.nimbusds.jose.util.X509CertUtils;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.interfaces.ECPublicKey;
import java.security.interfaces.RSAPublicKey;
import java.security.spec.InvalidKeySpecException;
import java.security.spec.X509EncodedKeySpec;
import java.text.ParseException;
import java.util.List;
import java.util.Map;

/** Reads public keys in the forms of MicroProfile JWT 2.1: PEM, a JWK or a JWKS, and the last two in base64url. */
final class KeyFormats {

    private KeyFormats() {}

    static List<JWK> parse(String text) throws IOException {
        if (text.contains("PRIVATE KEY-----")) {
            throw privateKey();
        }
        List<JWK> keys;
        try {
            keys = decode(text.strip());
        } catch (ParseException | GeneralSecurityException | RuntimeException e) {
            throw new IOException("the key is not a PEM public key, a certificate, a JWK or a JWKS", e);
        }
        if (keys.stream().anyMatch(JWK::isPrivate)) {
            throw privateKey();
        }
        return keys.stream()
                .filter(key -> !KeyUse.ENCRYPTION.equals(key.getKeyUse()))
                .toList();
    }

    private static List<JWK> decode(String text) throws ParseException, GeneralSecurityException {
        if (text.startsWith("{")) {
            return fromJson(text);
        }
        // An environment variable often holds a PEM's line breaks as backslash and n.
        String lines = text.replace("\\n", "\n");
        if (lines.contains(X509CertUtils.PEM_BEGIN_MARKER)) {
            return List.of(fromDer(
                    X509CertUtils.parseWithException(lines).getPublicKey().getEncoded()));
        }
        Base64 body = new Base64(lines.replaceAll("-----(BEGIN|END) PUBLIC KEY-----|\\s", ""));
        String decoded = body.decodeToString().strip();
        return decoded.startsWith("{") ? fromJson(decoded) : List.of(fromDer(body.decode()));
    }

    private static List<JWK> fromJson(String text) throws ParseException {
        Map<String, Object> json = JSONObjectUtils.parse(text);
        return json.containsKey("keys") ? JWKSet.parse(json).getKeys() : List.of(JWK.parse(json));
    }

    private static JWK fromDer(byte[] der) throws GeneralSecurityException {
        X509EncodedKeySpec spec = new X509EncodedKeySpec(der);
        try {
            return new RSAKey.Builder(
                            (RSAPublicKey) KeyFactory.getInstance("RSA").generatePublic(spec))
                    .build();
        } catch (InvalidKeySpecException notRsa) {
            ECPublicKey key = (ECPublicKey) KeyFactory.getInstance("EC").generatePublic(spec);
            return new ECKey.Builder(Curve.forECParameterSpec(key.getParams()), key).build();
        }
    }

    private static IOException privateKey() {
        return new IOException("the key is private or secret; give the public key");
    }
}
