package org.podlens.identity;

/** Something besides its identity that a caller has shown, and that the server has found valid for this request. */
public interface Presented {}
