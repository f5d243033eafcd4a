package org.podlens.views;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import org.podlens.jobs.Lane;
import org.podlens.storage.Kind;
import org.podlens.storage.pods.PodWrite;
import org.podlens.views.bindings.CachedBindings;
import org.podlens.views.making.RefreshHandler;

/** Gives a write the jobs that keep views in step with it. */
@ApplicationScoped
public class ViewRefreshes {
    @Inject
    CachedBindings bindings;

    /** Adds a job for each binding of each document that the write has changed. They commit with it. */
    public void queueFor(PodWrite write) {
        write.addJobs(write.changes().stream()
                .filter(change -> change.kind() == Kind.DOCUMENT)
                .flatMap(change -> bindings.fedBy(write, change).stream()
                        .map(binding -> RefreshHandler.task(Lane.LIVE, binding, change.path())))
                .toList());
    }
}
