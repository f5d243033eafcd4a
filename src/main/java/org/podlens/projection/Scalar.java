package org.podlens.projection;

/** The types of single values. Each takes the source values that convert to it with no loss. */
public enum Scalar {
    TEXT,
    BOOLEAN,
    INT32,
    INT64,
    NUMBER,
    DATE,
    DATE_TIME;

    private static final Decimal INT32_MIN = Decimal.of(Integer.MIN_VALUE);
    private static final Decimal INT32_MAX = Decimal.of(Integer.MAX_VALUE);
    private static final Decimal INT64_MIN = Decimal.of(Long.MIN_VALUE);
    private static final Decimal INT64_MAX = Decimal.of(Long.MAX_VALUE);

    /** Whether this text spells a value of the type. */
    public boolean accepts(String text) {
        return switch (this) {
            case TEXT -> true;
            case BOOLEAN -> "true".equals(text) || "false".equals(text);
            case INT32 -> isIntegerBetween(text, INT32_MIN, INT32_MAX);
            case INT64 -> isIntegerBetween(text, INT64_MIN, INT64_MAX);
            case NUMBER -> Decimal.parse(text) != null;
            case DATE -> text.length() == Moment.DATE_LENGTH && Moment.parse(text) != null;
            case DATE_TIME -> Moment.parse(text) != null;
        };
    }

    private static boolean isIntegerBetween(String text, Decimal least, Decimal greatest) {
        Decimal number = Decimal.parse(text);
        return number != null && number.isIntegerBetween(least, greatest);
    }

    /** How values of this type compare. */
    public Scale<?> scale() {
        return switch (this) {
            case TEXT -> Scale.TEXT;
            case BOOLEAN -> Scale.TRUTH;
            case INT32, INT64, NUMBER -> Scale.NUMBER;
            case DATE, DATE_TIME -> Scale.TIME;
        };
    }

    /** Copies the value at {@code start}, which is not null; false if it is not of this type. */
    boolean copy(byte[] json, int start, Output out) {
        byte first = json[start];
        if (!fits(json, start)) {
            return false;
        }
        if (first == '"' && (this == INT32 || this == INT64 || this == NUMBER)) {
            out.writeAscii(RawJson.text(json, start));
        } else if (first != '"' && this == TEXT) {
            out.write('"');
            out.write(json, start, RawJson.end(json, start));
            out.write('"');
        } else {
            out.write(json, start, RawJson.end(json, start));
        }
        return true;
    }

    private boolean fits(byte[] json, int start) {
        byte first = json[start];
        if (RawJson.isContainer(first)) {
            return false;
        }
        if (this == BOOLEAN) {
            return RawJson.isBoolean(first);
        }
        return this == TEXT || (this == NUMBER && RawJson.isNumber(first)) || accepts(RawJson.text(json, start));
    }
}
