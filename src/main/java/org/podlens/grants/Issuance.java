package org.podlens.grants;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.podlens.grants.credentials.Credential;
import org.podlens.grants.credentials.CredentialNumbers;
import org.podlens.grants.credentials.CredentialType;
import org.podlens.grants.credentials.State;
import org.podlens.grants.proof.Signatures;
import org.podlens.grants.proof.Vocabulary;
import org.podlens.identity.Agent;
import org.podlens.platform.refusal.Refusal;
import org.podlens.platform.settings.BaseUrl;
import org.podlens.platform.settings.LiveSettings;
import org.podlens.platform.settings.Setting;

/**
 * Writes and signs credentials. It does not ask whether a grantor controls what she names: that can change, so it is
 * asked each time that the grant is used.
 */
@Stateless
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class Issuance {
    /** So that a page of a hundred stays small. */
    private static final int LARGEST = 64 << 10;

    @Inject
    CredentialNumbers numbers;

    @Inject
    Signatures signatures;

    @Inject
    LiveSettings settings;

    @Inject
    Clock clock;

    /** The credential counts only once it is recorded. */
    public Credential sign(Agent creator, Draft draft) {
        checkClient(creator, draft.type());
        Instant now = clock.instant();
        Draft.Time issued = draft.issued().orElseGet(() -> Draft.Time.of(now));
        Draft.Time latest = Draft.Time.of(now.plus(settings.get(Setting.MAX_CREDENTIAL_DURATION)));
        Draft.Time expires = draft.expires()
                .filter(time -> time.instant().isBefore(latest.instant()))
                .orElse(latest);
        long number = numbers.next();
        String id = UUID.randomUUID().toString();
        BaseUrl base = settings.baseUrl();

        ObjectNode document = JsonNodeFactory.instance.objectNode();
        Vocabulary.CONTEXTS.forEach(document.putArray("@context")::add);
        document.put("id", base.resolve(Credential.ROUTE + id))
                .putArray("type")
                .add("VerifiableCredential")
                .add(draft.type().term());
        document.put("issuer", base.value()).put("issuanceDate", issued.text()).put("expirationDate", expires.text());
        ObjectNode subject = document.putObject("credentialSubject").put("id", creator.id());
        draft.inbox().ifPresent(inbox -> subject.put("inbox", inbox));
        subject.set(draft.type().consentKey(), draft.consent());
        document.set("credentialStatus", RevocationLists.entryOf(number, base));
        if (document.toString().getBytes(UTF_8).length > LARGEST) {
            throw new Refusal(
                    Refusal.Reason.TOO_LARGE,
                    "A credential has at most " + LARGEST + " bytes; name a container instead of its members");
        }

        return new Credential(
                number,
                id,
                draft.type(),
                creator,
                Optional.ofNullable(
                        draft.consent().path(draft.type().recipientKey()).textValue()),
                issued.instant(),
                expires.instant(),
                State.OPEN,
                signatures.sign(document).toString());
    }

    private void checkClient(Agent creator, CredentialType type) {
        Setting<List<String>> list =
                type == CredentialType.REQUEST ? Setting.REQUESTING_CLIENTS : Setting.GRANTING_CLIENTS;
        List<String> allowed = settings.get(list);
        if (!allowed.isEmpty() && creator.client().filter(allowed::contains).isEmpty()) {
            throw new Refusal(
                    Refusal.Reason.DENIED,
                    "This application may not issue that type of credential (" + list.key() + ")");
        }
    }
}
