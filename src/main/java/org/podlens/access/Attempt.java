package org.podlens.access;

import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.podlens.identity.Caller;

/**
 * What a matcher is held against: ACP's context of an access.
 *
 * @param credentials the types of the valid credentials that the caller has presented for this resource
 * @param creator asked only if a matcher needs it, since it costs a query
 */
record Attempt(Caller caller, Set<String> credentials, String owner, Supplier<Optional<String>> creator) {}
