package org.podlens.storage;

/**
 * What a derived document was made from: one version of another document, under some terms of the maker's choosing.
 */
public record Origin(ResourcePath path, String etag, String terms) {}
