package org.podlens.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class OutboxTest {

    @Test
    void theBackOffDoublesUpToAQuarterOfAnHour() {
        assertThat(IntStream.of(0, 1, 2, 8, 9, 5000)
                        .mapToObj(failures -> BackOff.after(failures).toSeconds()))
                .containsExactly(2L, 4L, 8L, 512L, 900L, 900L);
    }
}
