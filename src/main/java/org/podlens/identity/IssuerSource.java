package org.podlens.identity;

import java.util.Optional;

/** Somewhere that trust in an issuer comes from. It is asked on every request, so that a change holds at once. */
public interface IssuerSource {

    Optional<TrustedIssuer> find(String issuer);
}
