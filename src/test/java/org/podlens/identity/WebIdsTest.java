package org.podlens.identity;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WebIdsTest {

    @ParameterizedTest
    @ValueSource(strings = {"https://id.example", "http://[::1]:8080/a#me", "https://id.example/caf%C3%A9/.x?v=1#me"})
    void plainUrlsAreWebIds(String webId) {
        assertThat(WebIds.isValid(webId)).isTrue();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "urn:x:y",
                "https:///a",
                "https://id.example@else.example/",
                "https://id.example/a>b",
                "https://id.example/a\"b",
                "https://id.example/a b",
                "https://id.example/a\n",
                "https://id.example/a\\b",
                "https://id.example/é",
                "https://id.example/%zz",
                "https://id.example/a/../b#me",
                "https://id.example/a/%2E%2e/b",
                "https://id.example/a/..;/b",
                "https://id.example/a/..%2Fb"
            })
    void whatCouldEscapeTurtleAHeaderOrAPrefixIsNot(String webId) {
        assertThat(WebIds.isValid(webId)).isFalse();
    }

    @Test
    void fiveHundredCharactersIsTheLimit() {
        String longest = "https://id.example/" + "a".repeat(481);
        assertThat(WebIds.isValid(longest)).isTrue();
        assertThat(WebIds.isValid(longest + "a")).isFalse();
    }

    @ParameterizedTest
    @CsvSource({
        "https://id.example,      https://id.example/al#me,     true",
        "https://id.example/al/,  https://id.example/al/x,      true",
        "https://id.example/al,   https://id.example/al#me,     true",
        "https://id.example/a#me, https://id.example/a#me,      true",
        "*,                       https://id.example/al#me,     true",
        "https://id.example,      https://id.example.org/al#me, false",
        "https://id.example,      https://id.example:8443/al,   false",
        "https://id.example/al,   https://id.example/alice#me,  false",
        "https://id.example/a#me, https://id.example/a#me/x,    false",
        "https://,                https://id.example/al#me,     false",
        "https:,                  https://id.example/al#me,     false"
    })
    void aPrefixEndsAtABoundary(String prefix, String webId, boolean covered) {
        assertThat(WebIds.isUnderAny(List.of(prefix), webId)).isEqualTo(covered);
    }
}
