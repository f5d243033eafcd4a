package org.podlens.web.identity;

/** A request that the provider declines, with its OAuth error code. */
final class OAuthError extends Exception {

    static final String INVALID_CLIENT = "invalid_client";

    private final String code;
    private final String description;

    OAuthError(String code, String description) {
        super(description, null, false, false);
        this.code = code;
        this.description = description;
    }

    static OAuthError invalidRequest(String description) {
        return new OAuthError("invalid_request", description);
    }

    static OAuthError invalidClient(String description) {
        return new OAuthError(INVALID_CLIENT, description);
    }

    String code() {
        return code;
    }

    String description() {
        return description;
    }
}
