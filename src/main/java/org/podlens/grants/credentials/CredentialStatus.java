package org.podlens.grants.credentials;

import java.util.Locale;

/** The statuses that a search can ask for, each with its condition on a party's row. {@code ?} stands for the present. */
public enum CredentialStatus {
    PENDING("kind = 'REQUEST' AND state = 'OPEN' AND expires > ?"),
    GRANTED("kind = 'REQUEST' AND state IN ('GRANTED', 'BOTH')"),
    DENIED("((kind = 'REQUEST' AND state IN ('DENIED', 'BOTH')) OR (kind = 'DENIAL' AND state = 'OPEN'))"),
    CANCELED("kind = 'REQUEST' AND state = 'REVOKED'"),
    ACTIVE("kind = 'GRANT' AND state = 'OPEN' AND expires > ?"),
    EXPIRED("kind IN ('REQUEST', 'GRANT') AND state = 'OPEN' AND expires <= ?"),
    REVOKED("kind IN ('GRANT', 'DENIAL') AND state = 'REVOKED'");

    private final String condition;

    CredentialStatus(String condition) {
        this.condition = condition;
    }

    /** As clients spell it. */
    public String term() {
        return name().charAt(0) + name().substring(1).toLowerCase(Locale.ROOT);
    }

    boolean endsAtExpiry() {
        return this == PENDING || this == ACTIVE;
    }

    String condition() {
        return condition;
    }
}
