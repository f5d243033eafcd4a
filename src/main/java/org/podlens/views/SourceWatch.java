package org.podlens.views;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import org.podlens.jobs.Lane;
import org.podlens.jobs.Outbox;
import org.podlens.refusal.Refusal;
import org.podlens.storage.Deleting;
import org.podlens.storage.Kind;
import org.podlens.storage.Written;

/** Ties views to what happens in storage, inside the transaction of the write. */
@ApplicationScoped
public class SourceWatch {

    public static final String HAS_VIEW = "https://w3id.org/inrupt/namespace/vocab/storage/hasViewResource";

    @Inject
    BindingStore bindings;

    @Inject
    Outbox outbox;

    void queueRefreshes(@Observes Written written) {
        outbox.add(written.changes().stream()
                .filter(change -> change.kind() == Kind.DOCUMENT)
                .flatMap(change -> bindings.fedBy(change.path()).stream()
                        .map(binding -> RefreshHandler.task(Lane.LIVE, binding, change.path())))
                .toList());
    }

    void protectSources(@Observes Deleting deleting) {
        if (!bindings.destinationsOf(deleting.path(), 1).isEmpty()) {
            throw Refusal.conflict("Cannot remove resource with existing direct views. Please remove the views first to"
                    + " delete the resource. Refer to rel=" + HAS_VIEW + " Link headers to discover the views.");
        }
    }
}
