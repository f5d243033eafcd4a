package org.podlens.access;

import org.podlens.identity.Agent;
import org.podlens.platform.database.Sql;

/** What access control asks of the grants, which lie above it. */
public interface GrantsInForce {

    /** Whether a grant is neither revoked nor expired. In a transaction, a revocation then waits for its end. */
    boolean holds(Consent consent, Agent recipient);

    /** Holds while none of the grants that the agent presents is revoked. */
    Sql.Clause unrevoked(Agent recipient);
}
