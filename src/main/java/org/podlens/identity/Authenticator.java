package org.podlens.identity;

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
}
