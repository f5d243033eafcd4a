package org.podlens.identity;

import com.nimbusds.jose.jwk.JWK;
import java.util.List;

/** An issuer's public keys. A source that cannot supply them refuses as unavailable. */
@FunctionalInterface
public interface IssuerKeys {

    List<JWK> current();

    /** The keys after another look at their source, for a token that none of the current ones signed. */
    default List<JWK> refreshed() {
        return current();
    }
}
