package org.podlens.views;

import org.podlens.storage.ResourcePath;

/** A definition bound to a source. Both paths are containers, or neither is. */
public record Binding(
        String id,
        ResourcePath source,
        ResourcePath destination,
        String definitionId,
        String definitionName,
        Selection selection) {

    ResourcePath viewOf(ResourcePath document) {
        return document.moved(source, destination);
    }

    ResourcePath sourceOf(ResourcePath view) {
        return view.moved(destination, source);
    }
}
