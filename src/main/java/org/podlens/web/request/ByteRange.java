package org.podlens.web.request;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One range of bytes (RFC 9110, section 14). It is empty if it lies beyond the content. */
public record ByteRange(int from, int to) {
    private static final Pattern FORM = Pattern.compile("(?i)bytes=(\\d{0,18})-(\\d{0,18})");

    /** Empty for a header that may be ignored: several ranges, another unit, or a malformed one. */
    public static Optional<ByteRange> of(@Nullable String header, int length) {
        Matcher parts = FORM.matcher(header == null ? "" : header.strip());
        if (!parts.matches() || (parts.group(1).isEmpty() && parts.group(2).isEmpty())) {
            return Optional.empty();
        }
        if (parts.group(1).isEmpty()) {
            return Optional.of(new ByteRange((int) Math.max(0, length - Long.parseLong(parts.group(2))), length));
        }
        long first = Long.parseLong(parts.group(1));
        long last = parts.group(2).isEmpty() ? Long.MAX_VALUE - 1 : Long.parseLong(parts.group(2));
        return last < first
                ? Optional.empty()
                : Optional.of(new ByteRange((int) Math.min(first, length), (int) Math.min(last + 1, length)));
    }

    public boolean isEmpty() {
        return from == to;
    }
}
