package org.podlens.web.storage;

import jakarta.servlet.http.HttpServletRequest;
import java.util.Set;
import org.podlens.access.Gate;
import org.podlens.access.Mode;
import org.podlens.identity.Caller;
import org.podlens.storage.Precondition;
import org.podlens.storage.ResourcePath;
import org.podlens.web.reply.Representation;
import org.podlens.web.request.Conditions;

/** The path of a request, who asks, and all that they may do there. */
record Target(ResourcePath path, Caller caller, Gate gate, Set<Mode> modes) {

    boolean may(Mode mode) {
        return modes.contains(mode);
    }

    Target require(Mode mode) {
        if (!may(mode)) {
            throw Gate.refusalOf(caller);
        }
        return this;
    }

    /** An entity tag is a digest, so who may not read could test guesses of the content with it. */
    Precondition preconditionOf(HttpServletRequest request) {
        Conditions conditions = new Conditions(request);
        if (conditions.namesVersion()) {
            require(Mode.READ);
        }
        return entry -> conditions.checkWrite(entry.map(
                found -> new Conditions.Validators(Representation.etagsOf(found.etag()), Reading.dateOf(found))));
    }
}
