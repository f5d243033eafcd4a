package org.podlens.grants;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.time.Clock;
import java.util.Base64;
import java.util.BitSet;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.podlens.grants.credentials.CredentialCounter;
import org.podlens.grants.credentials.CredentialNumbers;
import org.podlens.grants.credentials.StoredNumbers;
import org.podlens.grants.proof.Signatures;
import org.podlens.grants.proof.Vocabulary;
import org.podlens.platform.refusal.Refusal;
import org.podlens.platform.settings.BaseUrl;
import org.podlens.platform.settings.LiveSettings;

/**
 * The published RevocationList2020 credentials: one bit for each credential, set if it is revoked. A number that the
 * counter has jumped past, and that no stored credential has, is set too: its credential may have been lost in a restore,
 * and then nobody could revoke it.
 */
@ApplicationScoped
public class RevocationLists {
    /** The least that the specification allows, so that fetching a list does not tell which credential is checked. */
    private static final int LENGTH = 131_072;

    private static final int CACHED = 16;

    /** A revocation is never undone, so these counts tell a list's versions apart. */
    private record Version(String url, int revoked, long passed, long stored, String key) {}

    private final Cache<Version, JsonNode> signed =
            Caffeine.newBuilder().maximumSize(CACHED).build();

    @Inject
    StoredNumbers stored;

    @Inject
    CredentialNumbers numbers;

    @Inject
    Signatures signatures;

    @Inject
    LiveSettings settings;

    @Inject
    Clock clock;

    static ObjectNode entryOf(long number, BaseUrl base) {
        String list = base.resolve("/status/" + number / LENGTH);
        return JsonNodeFactory.instance
                .objectNode()
                .put("id", list + "#" + number % LENGTH)
                .put("type", "RevocationList2020Status")
                .put("revocationListCredential", list)
                .put("revocationListIndex", Long.toString(number % LENGTH));
    }

    public JsonNode list(String name) {
        CredentialCounter.Run run = numbers.run();
        if (!name.matches("0|[1-9]\\d{0,8}") || Long.parseLong(name) > run.last() / LENGTH) {
            throw Refusal.notFound();
        }
        long first = Long.parseLong(name) * LENGTH;
        List<Long> revoked = stored.revokedAmong(first, first + LENGTH);
        long passed = Math.max(first, Math.min(run.start(), first + LENGTH));
        Version version = new Version(
                settings.baseUrl().resolve("/status/" + name),
                revoked.size(),
                passed,
                stored.countAmong(first, passed),
                signatures.current().id());
        return signed.get(version, absent -> write(version.url(), bitsOf(first, passed, revoked)));
    }

    private BitSet bitsOf(long first, long passed, List<Long> revoked) {
        BitSet bits = new BitSet(LENGTH);
        bits.set(0, (int) (passed - first));
        stored.storedAmong(first, passed).forEach(number -> bits.clear((int) (number - first)));
        revoked.forEach(number -> bits.set((int) (number - first)));
        return bits;
    }

    private JsonNode write(String url, BitSet revoked) {
        ObjectNode list = JsonNodeFactory.instance.objectNode();
        list.putArray("@context")
                .add(Vocabulary.CREDENTIALS_V1)
                .add(Vocabulary.REVOCATION_LIST)
                .add(Vocabulary.ED25519);
        list.put("id", url).putArray("type").add("VerifiableCredential").add("RevocationList2020Credential");
        list.put("issuer", settings.baseUrl().value())
                .put("issuanceDate", Draft.Time.of(clock.instant()).text());
        list.putObject("credentialSubject")
                .put("id", url + "#list")
                .put("type", "RevocationList2020")
                .put("encodedList", encode(revoked));
        return signatures.sign(list);
    }

    private static String encode(BitSet revoked) {
        byte[] bits = new byte[LENGTH / Byte.SIZE];
        revoked.stream().forEach(index -> bits[index / Byte.SIZE] |= (byte) (0x80 >>> (index % Byte.SIZE)));
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(bits);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return Base64.getUrlEncoder().withoutPadding().encodeToString(packed.toByteArray());
    }
}
