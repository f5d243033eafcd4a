package org.podlens.identity;

import java.time.Duration;
import java.util.List;
import java.util.Optional;

/**
 * The terms on which an issuer's tokens are believed.
 *
 * @param webIdPrefixes the WebIDs that it speaks for
 * @param algorithms empty for every supported one
 * @param audiences empty for any
 */
public record TrustedIssuer(
        IssuerKeys keys,
        List<String> webIdPrefixes,
        List<String> algorithms,
        List<String> audiences,
        Optional<Duration> maxTokenAge) {}
