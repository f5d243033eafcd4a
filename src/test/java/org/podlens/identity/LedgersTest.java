package org.podlens.identity;

import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.IntStream;
import org.h2.jdbcx.JdbcDataSource;
import org.junit.jupiter.api.Test;
import org.podlens.harness.TestDatabase;

class LedgersTest extends Verifying {

    @Test
    void aFloodOfProofsDoesNotMakeANodeForgetAny() {
        Set<String> overflow = new HashSet<>();
        NodeLedger node = new NodeLedger(2, (proof, until) -> overflow.add(proof), clock);
        assertThat(node.spend("early", clock.instant())).isTrue();
        assertThat(node.spend("kept", clock.instant().plusSeconds(90))).isTrue();
        assertThat(node.spend("spilled", clock.instant().plusSeconds(90))).isTrue();
        assertThat(node.spend("early", clock.instant())).isFalse();

        pass(ofSeconds(60));
        assertThat(node.spend("kept", clock.instant().plusSeconds(30))).isFalse();
        assertThat(node.spend("spilled", clock.instant().plusSeconds(30))).isFalse();

        pass(ofSeconds(600));
        assertThat(node.spend("later", clock.instant())).isTrue();
        assertThat(overflow).containsExactly("spilled");
    }

    @Test
    void ofNodesThatRaceForOneProofOneWins() {
        try (TestDatabase database = new TestDatabase()) {
            long winners = IntStream.range(0, 200)
                    .parallel()
                    .filter(i -> new SharedLedger(database.dataSource(), clock).spend("p" + i % 20, clock.instant()))
                    .count();
            assertThat(winners).isEqualTo(20);
        }
    }

    @Test
    void onlyExpiredProofsArePurged() {
        try (TestDatabase database = new TestDatabase()) {
            SharedLedger ledger = new SharedLedger(database.dataSource(), clock);
            Instant later = clock.instant().plusSeconds(90);
            ledger.spend("old", clock.instant());
            ledger.spend("live", later);
            pass(ofSeconds(60));
            assertThat(ledger.spend("old", later)).isTrue();
            assertThat(ledger.spend("live", later)).isFalse();
        }
    }

    @Test
    void aBrokenDatabaseLetsNoProofThrough() {
        JdbcDataSource noTables = new JdbcDataSource();
        noTables.setURL("jdbc:h2:mem:");
        assertUnavailable(() -> new SharedLedger(noTables, clock).spend("p", clock.instant()));
    }
}
