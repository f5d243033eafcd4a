package org.podlens.identity;

import java.util.Optional;

/** Whoever made a request: an agent whose credential was verified, or nobody in particular. */
public sealed interface Caller permits Agent, Anonymous {

    Caller ANONYMOUS = Anonymous.INSTANCE;

    Optional<String> webId();

    boolean is(String webId);

    /** The caller as an agent; an anonymous one is refused as unauthenticated. */
    Agent requireAgent();
}
