package org.podlens.identity;

import java.util.Locale;

/** Turns a credential into the agent that it stands for, or throws {@link BadCredential}. */
public final class Authenticator {

    private final Tokens tokens;
    private final Proofs proofs;

    Authenticator(Tokens tokens, Proofs proofs) {
        this.tokens = tokens;
        this.proofs = proofs;
    }

    public Agent bearer(String token) {
        TokenClaims claims = tokens.verify(token);
        if (claims.boundKey().isPresent()) {
            throw BadCredential.token("is bound to a key, so it needs the DPoP scheme and a proof");
        }
        return claims.agent();
    }

    public Agent dpop(String token, ProofRequest request) {
        // The token comes first, so that only someone who holds one can add to the record of spent proofs.
        TokenClaims claims = tokens.verify(token);
        String key = claims.boundKey()
                .orElseThrow(
                        () -> BadCredential.token("is not bound to a key (cnf.jkt), so it needs the Bearer scheme"));
        proofs.accept(request, token, key);
        return claims.agent();
    }

    /**
     * For the UMA exchange, where Inrupt's Java client sends its ID token with no proof even if it is bound to a key. A
     * bound access token, which every resource server gets to see, must not pass for one.
     */
    public Agent idToken(String token) {
        TokenClaims claims = tokens.verify(token);
        boolean forClient =
                claims.agent().client().filter(claims.audiences()::contains).isPresent()
                        && !String.valueOf(Jwt.parse(token, BadCredential.Part.TOKEN)
                                        .header()
                                        .getType())
                                .toLowerCase(Locale.ROOT)
                                .endsWith("at+jwt");
        if (claims.boundKey().isPresent() && !forClient) {
            throw BadCredential.token("is bound to a key and is no ID token, so it needs the DPoP scheme and a proof");
        }
        return claims.agent();
    }
}
