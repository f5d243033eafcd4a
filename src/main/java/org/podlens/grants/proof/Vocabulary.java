package org.podlens.grants.proof;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.podlens.rdf.Terms;

/** What the published contexts of our credentials say of the terms that we use. */
public final class Vocabulary {
    public static final String CREDENTIALS_V1 = "https://www.w3.org/2018/credentials/v1";
    public static final String INRUPT_V2 = "https://schema.inrupt.com/credentials/v2.jsonld";
    public static final String REVOCATION_LIST = "https://w3id.org/vc-revocation-list-2020/v1";
    public static final String ED25519 = "https://w3id.org/security/suites/ed25519-2020/v1";

    /** Inrupt's clients refuse a credential with any context that they do not bundle. */
    public static final List<String> CONTEXTS = List.of(
            CREDENTIALS_V1,
            INRUPT_V2,
            "https://w3id.org/security/data-integrity/v1",
            REVOCATION_LIST,
            "https://w3id.org/vc/status-list/2021/v1",
            ED25519);

    public static final String GC = "https://w3id.org/GConsent#";
    public static final String VC = "http://www.w3.org/ns/solid/vc#";
    static final String XSD = "http://www.w3.org/2001/XMLSchema#";
    private static final String CRED = "https://www.w3.org/2018/credentials#";
    private static final String SEC = "https://w3id.org/security#";
    private static final String LIST = "https://w3id.org/vc-revocation-list-2020#";

    /** A value is an IRI, a name from {@link #NAMES} or an IRI, a time, or a literal of its JSON type. */
    enum Range {
        IRI,
        NAME,
        TIME,
        PLAIN
    }

    record Property(String iri, Range range) {}

    private static final Map<String, Property> PROPERTIES = new HashMap<>();
    private static final Map<String, String> NAMES = new HashMap<>();

    static {
        PROPERTIES.put("type", new Property(Terms.TYPE, Range.NAME));
        PROPERTIES.put("inherit", new Property("urn:uuid:71ab2f68-a68b-4452-b968-dd23e0570227", Range.PLAIN));
        properties(CRED, Range.IRI, "issuer", "credentialSubject", "credentialStatus");
        properties(CRED, Range.TIME, "issuanceDate", "expirationDate");
        properties(
                GC,
                Range.IRI,
                "hasConsent",
                "providedConsent",
                "forPersonalData",
                "forPurpose",
                "forProcessing",
                "hasContext",
                "inMedium",
                "isConsentForDataSubject",
                "isProvidedTo");
        properties(GC, Range.NAME, "hasStatus");
        properties(Terms.ACL, Range.NAME, "mode");
        properties(Terms.LDP, Range.IRI, "inbox");
        properties(VC, Range.IRI, "request");
        properties("http://www.w3.org/ns/hydra/core#", Range.PLAIN, "template");
        properties(LIST, Range.IRI, "revocationListCredential");
        properties(LIST, Range.PLAIN, "revocationListIndex", "encodedList");
        properties("http://purl.org/dc/terms/", Range.TIME, "created");
        properties(SEC, Range.PLAIN, "domain");
        properties(SEC, Range.NAME, "proofPurpose");
        properties(SEC, Range.IRI, "verificationMethod");
        names(CRED, "VerifiableCredential");
        names(VC, "SolidAccessRequest", "SolidAccessGrant", "SolidAccessDenial", "ExpiredVerifiableCredential");
        names(Terms.ACL, "Read", "Write", "Append");
        names(
                GC,
                "ConsentStatusRequested",
                "ConsentStatusExplicitlyGiven",
                "ConsentStatusDenied",
                "ConsentStatusRefused");
        names(LIST, "RevocationList2020Credential", "RevocationList2020", "RevocationList2020Status");
        names(SEC, "Ed25519Signature2020", "assertionMethod");
    }

    private Vocabulary() {}

    /** The IRI of a short or prefixed name, and any other text as it is. */
    public static String expand(String name) {
        return NAMES.getOrDefault(name.replaceFirst("^(acl|gc|vc):", ""), name);
    }

    /** Whether an IRI would say what one of our own terms says. */
    public static boolean isReserved(String iri) {
        return Stream.of(GC, VC, Terms.ACL).anyMatch(iri::startsWith)
                || PROPERTIES.values().stream()
                        .anyMatch(property -> property.iri().equals(iri));
    }

    static Property property(String key) {
        Property known = PROPERTIES.get(key);
        if (known == null && key.indexOf(':') < 0) {
            throw new IllegalArgumentException("A credential has a term that a proof would not cover");
        }
        return known == null ? new Property(key, Range.PLAIN) : known;
    }

    private static void properties(String namespace, Range range, String... terms) {
        Stream.of(terms).forEach(term -> PROPERTIES.put(term, new Property(namespace + term, range)));
    }

    private static void names(String namespace, String... terms) {
        Stream.of(terms).forEach(term -> NAMES.put(term, namespace + term));
    }
}
