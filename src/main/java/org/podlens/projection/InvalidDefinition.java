package org.podlens.projection;

/** A definition that cannot become a plan. The message is written for the definition's author. */
public final class InvalidDefinition extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final String field;

    public InvalidDefinition(String field, String message) {
        super(message);
        this.field = field;
    }

    /** The part of the definition that is at fault: "schema" or "query". */
    public String field() {
        return field;
    }

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }
}
