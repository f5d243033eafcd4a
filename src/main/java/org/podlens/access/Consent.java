package org.podlens.access;

import java.util.List;
import java.util.Set;
import org.podlens.identity.Agent;
import org.podlens.identity.Presented;
import org.podlens.storage.ResourcePath;

/** An active access grant that its recipient has presented. */
public record Consent(
        String id, Agent grantor, Set<Mode> modes, List<ResourcePath> resources, boolean inherit, List<String> purposes)
        implements Presented {
    static final String TYPE = "http://www.w3.org/ns/solid/vc#SolidAccessGrant";

    boolean covers(ResourcePath path) {
        return resources.stream().anyMatch(resource -> inherit ? resource.covers(path) : resource.equals(path));
    }
}
