package org.podlens.identity.tokens;

import jakarta.enterprise.context.Dependent;
import jakarta.enterprise.inject.Instance;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.stream.Stream;
import org.podlens.identity.IssuerSource;
import org.podlens.identity.dpop.NodeLedger;
import org.podlens.identity.dpop.ProofLedger;
import org.podlens.identity.dpop.Proofs;
import org.podlens.identity.dpop.SharedLedger;
import org.podlens.identity.issuers.ConfiguredIssuers;
import org.podlens.identity.issuers.LocalProfiles;
import org.podlens.identity.issuers.OutsideIssuers;
import org.podlens.identity.issuers.TrustDocuments;
import org.podlens.platform.database.Sql;
import org.podlens.platform.outbound.Outbound;
import org.podlens.platform.settings.LiveSettings;

/** Assembles this package's plain classes for the container. */
@Dependent
public class IdentityWiring {

    /** At most 32 MB. A proof is kept for two minutes, so this is room for over 10,000 reads a second. */
    private static final int PROOFS_IN_MEMORY = 1_500_000;

    private static final Duration DOWNLOAD_TIME_LIMIT = Duration.ofSeconds(3);

    @Produces
    @Singleton
    Proofs proofs(LiveSettings settings, Clock clock, Sql sql) {
        ProofLedger shared = new SharedLedger(sql, clock);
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
            LiveSettings settings,
            Clock clock) {
        TrustDocuments downloads = new TrustDocuments(outbound, DOWNLOAD_TIME_LIMIT);
        IssuerSource configured = new ConfiguredIssuers(settings, clock, downloads);
        OutsideIssuers outside = new OutsideIssuers(settings, clock, downloads, local);
        Decryption decryption = new Decryption(settings, clock, downloads);
        return new Authenticator(
                new Tokens(
                        Stream.concat(own.stream(), Stream.of(configured)).toList(),
                        outside,
                        local,
                        decryption,
                        settings,
                        clock),
                proofs,
                settings);
    }
}
