package org.podlens.bench;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.crypto.ECDSASigner;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.Provider;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.bouncycastle.jce.provider.BouncyCastleProvider;
import org.podlens.harness.Instance;
import org.podlens.identity.tokens.Signer;

/** Alice's reads with DPoP. Each has a proof of its own, signed before the timing, as a client on another machine would. */
final class ProofSender {
    private static final Provider FAST = new BouncyCastleProvider();

    private final Signer key = Signer.ec();
    private final ECDSASigner signer;
    private final Wire.Target target;
    private final String path;
    private final String url;
    private double lastRate = 1000;

    ProofSender(Instance server, String path) throws GeneralSecurityException, JOSEException {
        String token = server.anonymous()
                .post(
                        "/idp/token",
                        "application/x-www-form-urlencoded",
                        "grant_type=client_credentials&client_id=alice&client_secret=alice-secret",
                        "DPoP",
                        key.proof("POST", server.baseUrl() + "/idp/token", Instant.now())
                                .sign())
                .expect(200)
                .json()
                .get("access_token")
                .asText();
        Wire.Target bearer = Wire.Target.of(server, server.as("alice"));
        this.target = new Wire.Target(bearer.address(), bearer.host(), "DPoP " + token);
        this.path = path;
        this.url = server.baseUrl() + path;
        PrivateKey own = (PrivateKey) KeyFactory.getInstance("EC", FAST)
                .translateKey(key.key().toECKey().toPrivateKey());
        this.signer = new ECDSASigner(own, key.key().toECKey().getCurve());
        signer.getJCAContext().setProvider(FAST);
    }

    /** It signs for a little more than the rate of its last run, so a server that has become much faster ends this one early. */
    double read(int connections, Duration time) {
        List<byte[]> reads = IntStream.range(0, (int) (1.25 * lastRate * time.toMillis() / 1000))
                .parallel()
                .mapToObj(n -> target.get(
                        path, "DPoP: " + key.proof("GET", url, Instant.now()).signWith(signer) + "\r\n"))
                .toList();
        lastRate = Load.run(target, connections, time, Load.once(reads.size(), reads::get))
                .rate();
        return lastRate;
    }
}
