package org.podlens.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.podlens.refusal.Refusal;

class MemoryBudgetTest {

    private final MemoryBudget budget = new MemoryBudget(100 << 20, Duration.ofMillis(20));

    @Test
    void largeWorkIsRefusedWhileAnotherHoldsTheMemoryAndAdmittedAfterwards() {
        MemoryBudget.Scope first = budget.open();
        budget.reserve(500 << 20);
        assertThatThrownBy(() -> elsewhere(10 << 20)).hasCauseInstanceOf(Refusal.class);
        assertThat(elsewhere(1000)).isTrue();
        first.close();
        assertThat(elsewhere(10 << 20)).isTrue();
    }

    private boolean elsewhere(int size) {
        return CompletableFuture.supplyAsync(() -> {
                    MemoryBudget.Scope scope = budget.open();
                    try {
                        budget.reserve(size);
                        return true;
                    } finally {
                        scope.close();
                    }
                })
                .join();
    }
}
