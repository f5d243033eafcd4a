package org.podlens.identity;

import jakarta.enterprise.context.Dependent;
import jakarta.enterprise.inject.Instance;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.podlens.database.DirectWork;
import org.podlens.outbound.Outbound;
import org.podlens.settings.Settings;

/** Assembles this package's plain classes for the container. */
@Dependent
public class IdentityWiring {

    private static final int PROOFS_IN_MEMORY = 250_000;
    private static final Duration DOWNLOAD_TIME_LIMIT = Duration.ofSeconds(3);

    @Produces
    @Singleton
    Proofs proofs(Settings settings, Clock clock, DataSource database, DirectWork direct) {
        ProofLedger table = new SharedLedger(database, clock);
        ProofLedger shared = (proof, goodUntil) -> direct.call(() -> table.spend(proof, goodUntil));
        return new Proofs(settings, clock, new NodeLedger(PROOFS_IN_MEMORY, shared, clock), shared);
    }

    /** The server's own issuers are asked first, so that no setting can lend one of their names to other keys. */
    @Produces
    @Singleton
    Authenticator authenticator(
            Instance<IssuerSource> own,
            Proofs proofs,
            Outbound outbound,
            LocalProfiles local,
            Settings settings,
            Clock clock) {
        Downloads downloads = new Downloads(outbound, DOWNLOAD_TIME_LIMIT);
        IssuerSource configured = new ConfiguredIssuers(settings, clock, downloads);
        OutsideIssuers outside = new OutsideIssuers(settings, clock, downloads, local);
        return new Authenticator(
                new Tokens(Stream.concat(own.stream(), Stream.of(configured)).toList(), outside, settings, clock),
                proofs);
    }
}
