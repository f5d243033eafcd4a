package org.podlens.projection;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class KeyOrderTest {
    private static final View VIEW = View.of(
            "type Query { rows: [Row] @source(root: true) } type Row { a: String, c: String }", "{ rows { a c } }");
    private static final String USUAL = "{'a':'1','b':'hidden','c':3}";
    private static final String SHOWN = "{'a':'1','c':'3'},";
    private static final List<String> KEYS = List.of("a", "b", "c", "ab", "", "\\u0061", "a\\'", "é");
    private static final List<String> VALUES = List.of("'x'", " -2.50", "true", "null", "\n7", "{'a':5}", "[]");

    @Test
    void anItemFarDownAListIsReadAsItWouldBeAlone() {
        Random random = new Random(1);
        int made = 0;
        for (int round = 0; round < 3000; round++) {
            String item = randomItem(random);
            String alone = VIEW.show("[" + item + "]");
            String last = VIEW.show("[" + (USUAL + ",").repeat(25) + item + "]      ");

            if (alone.startsWith("{")) {
                assertThat(last).as(item).isEqualTo(alone.replaceFirst("\\[", "[" + SHOWN.repeat(25)));
                made++;
            } else {
                assertThat(last).as(item).startsWith(alone.substring(0, alone.indexOf(':')));
            }
        }
        assertThat(made).isBetween(1000, 2500);
    }

    private static String randomItem(Random random) {
        StringBuilder item = new StringBuilder(IntStream.range(0, random.nextInt(5))
                .mapToObj(n -> "'" + KEYS.get(random.nextBoolean() ? n : random.nextInt(KEYS.size())) + "':"
                        + VALUES.get(random.nextInt(VALUES.size())))
                .collect(Collectors.joining(",", "{", "}")));
        if (random.nextInt(3) == 0) {
            item.setCharAt(1 + random.nextInt(item.length() - 1), ",:}]' 0".charAt(random.nextInt(7)));
        }
        return item.toString();
    }
}
