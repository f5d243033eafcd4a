package org.podlens.identity.tokens;

import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.HashSet;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.podlens.harness.TestDatabase;
import org.podlens.harness.beans.TestNode;
import org.podlens.identity.dpop.NodeLedger;
import org.podlens.identity.dpop.ProofLedger;
import org.podlens.identity.dpop.SharedLedger;
import org.podlens.platform.database.Sql;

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
    void aNodeKnowsEachOfManyProofsUntilItsTimeIsOver() {
        NodeLedger node = new NodeLedger(50_000, (proof, until) -> false, clock);
        Instant start = clock.instant();
        IntPredicate isFirstUse = n -> node.spend("p" + n, start.plusSeconds(n % 90));
        assertThat(IntStream.range(0, 50_000).filter(isFirstUse)).hasSize(50_000);

        pass(ProofLedger.MARGIN);
        assertThat(IntStream.range(0, 50_000).filter(isFirstUse)).isEmpty();

        pass(ofSeconds(101));
        assertThat(node.spend("p89", clock.instant())).isTrue();
    }

    @Test
    void ofNodesThatRaceForOneProofOneWins() {
        try (TestDatabase database = new TestDatabase()) {
            Sql sql = new TestNode(database, clock).get(Sql.class);
            long winners = IntStream.range(0, 200)
                    .parallel()
                    .filter(i -> new SharedLedger(sql, clock).spend("p" + i % 20, clock.instant()))
                    .count();
            assertThat(winners).isEqualTo(20);
        }
    }

    @Test
    void onlyExpiredProofsArePurged() {
        try (TestDatabase database = new TestDatabase()) {
            SharedLedger ledger = new SharedLedger(new TestNode(database, clock).get(Sql.class), clock);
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
        try (TestDatabase database = new TestDatabase()) {
            Sql sql = new TestNode(database, clock).get(Sql.class);
            sql.update("DROP TABLE spent_proof");
            assertUnavailable(() -> new SharedLedger(sql, clock).spend("p", clock.instant()));
        }
    }
}
