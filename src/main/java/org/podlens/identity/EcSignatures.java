package org.podlens.identity;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.jwk.Curve;
import com.nimbusds.jose.jwk.ECKey;
import com.nimbusds.jose.util.Base64URL;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.bouncycastle.crypto.Digest;
import org.bouncycastle.crypto.digests.SHA256Digest;
import org.bouncycastle.crypto.digests.SHA384Digest;
import org.bouncycastle.crypto.digests.SHA512Digest;
import org.bouncycastle.crypto.ec.CustomNamedCurves;
import org.bouncycastle.crypto.params.ECDomainParameters;
import org.bouncycastle.crypto.params.ECPublicKeyParameters;
import org.bouncycastle.crypto.signers.DSADigestSigner;
import org.bouncycastle.crypto.signers.ECDSASigner;
import org.bouncycastle.crypto.signers.PlainDSAEncoding;

/**
 * Checks ECDSA signatures (RFC 7518, section 3.4) with Bouncy Castle, which takes a tenth of the JDK's time. Every request
 * with DPoP has one. The library is called directly, since a security provider would belong to the whole application server.
 */
final class EcSignatures {
    private static final int KEPT_KEYS = 1000;
    private static final Map<JWSAlgorithm, Scheme> SCHEMES = Map.of(
            JWSAlgorithm.ES256, new Scheme(Curve.P_256, SHA256Digest::new),
            JWSAlgorithm.ES384, new Scheme(Curve.P_384, SHA384Digest::new),
            JWSAlgorithm.ES512, new Scheme(Curve.P_521, SHA512Digest::new));

    /** A key object gathers tables that make its later checks faster. */
    private static final Cache<Point, ECPublicKeyParameters> KEYS =
            Caffeine.newBuilder().maximumSize(KEPT_KEYS).executor(Runnable::run).build();

    private record Scheme(Curve curve, Supplier<Digest> digest) {}

    private record Point(Curve curve, Base64URL x, Base64URL y) {}

    private EcSignatures() {}

    /** False also if the key does not suit the header's algorithm, or the header has a critical part that is unknown. */
    static boolean verify(ECKey key, JWSHeader header, byte[] input, byte[] signature) {
        Scheme scheme = SCHEMES.get(header.getAlgorithm());
        Set<String> critical = Objects.requireNonNullElse(header.getCriticalParams(), Set.of());
        if (scheme == null
                || !scheme.curve().equals(key.getCurve())
                || !Set.of("b64").containsAll(critical)) {
            return false;
        }
        DSADigestSigner check =
                new DSADigestSigner(new ECDSASigner(), scheme.digest().get(), PlainDSAEncoding.INSTANCE);
        try {
            check.init(false, KEYS.get(new Point(key.getCurve(), key.getX(), key.getY()), EcSignatures::keyAt));
        } catch (IllegalArgumentException notOnTheCurve) {
            return false;
        }
        check.update(input, 0, input.length);
        return check.verifySignature(signature);
    }

    private static ECPublicKeyParameters keyAt(Point point) {
        ECDomainParameters domain =
                new ECDomainParameters(CustomNamedCurves.getByName(point.curve().getStdName()));
        return new ECPublicKeyParameters(
                domain.getCurve()
                        .createPoint(point.x().decodeToBigInteger(), point.y().decodeToBigInteger()),
                domain);
    }
}
