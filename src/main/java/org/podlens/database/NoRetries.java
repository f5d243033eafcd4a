package org.podlens.database;

import org.eclipse.persistence.sessions.Session;
import org.eclipse.persistence.sessions.SessionCustomizer;

/**
 * Makes a read fail at once when the database is away. EclipseLink would try again for ten seconds, holding a request's
 * thread all the while, and has no property to turn that off.
 */
public final class NoRetries implements SessionCustomizer {

    @Override
    public void customize(Session session) {
        session.getLogin().setQueryRetryAttemptCount(0);
    }
}
