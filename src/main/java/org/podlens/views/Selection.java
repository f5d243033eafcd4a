package org.podlens.views;

import org.jspecify.annotations.Nullable;

/** The part of a definition that decides what a view holds. */
public record Selection(Language language, @Nullable String schema, String query) {}
