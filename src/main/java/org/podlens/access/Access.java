package org.podlens.access;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import org.podlens.identity.Agent;
import org.podlens.identity.Caller;
import org.podlens.refusal.Refusal;
import org.podlens.storage.Adding;
import org.podlens.storage.Deleting;
import org.podlens.storage.Entry;
import org.podlens.storage.Pod;
import org.podlens.storage.Pods;
import org.podlens.storage.ResourcePath;
import org.podlens.storage.Resources;

/** May this caller do this here? */
@ApplicationScoped
public class Access {
    @Inject
    Pods pods;

    @Inject
    Resources resources;

    @Inject
    EffectivePolicies policies;

    @Inject
    AcrStore acrs;

    public Gate at(ResourcePath path) {
        return pods.find(path.pod())
                .map(pod -> at(pod, path))
                .orElseGet(() -> new Gate(path, Optional.empty(), List.of(), Optional::empty));
    }

    /** The pod must have been read during this request. */
    public Gate at(Pod pod, ResourcePath path) {
        return gate(pod, path, policies.of(pod, path));
    }

    /** Those of some paths that the caller may read, whether or not anything lies there. */
    public List<ResourcePath> readable(Caller caller, List<ResourcePath> paths) {
        List<ResourcePath> readable = new ArrayList<>();
        paths.stream()
                .collect(Collectors.groupingBy(ResourcePath::pod))
                .forEach((name, inPod) -> pods.find(name)
                        .ifPresent(pod -> policies.of(pod, inPod).forEach((path, governing) -> {
                            if (gate(pod, path, governing).modesOf(caller).contains(Mode.READ)) {
                                readable.add(path);
                            }
                        })));
        return readable;
    }

    private Gate gate(Pod pod, ResourcePath path, List<Policy> governing) {
        AtomicReference<Optional<String>> creator = new AtomicReference<>();
        return new Gate(path, Optional.of(pod), governing, () -> {
            if (creator.get() == null) {
                creator.set(resources.find(path).flatMap(Entry::creator));
            }
            return Objects.requireNonNull(creator.get());
        });
    }

    /** The data-subject check: only a pod's owner decides what is derived from it. */
    public void requireOwner(Caller caller, ResourcePath path) {
        Agent agent = caller.requireAgent();
        if (pods.find(path.pod()).filter(pod -> agent.is(pod.owner())).isEmpty()) {
            throw Refusal.denied();
        }
    }

    void guardContainer(@Observes Adding adding) {
        // A grant that names the very resource is consent to create it.
        boolean shows =
                adding.author() instanceof Agent agent && !agent.presented().isEmpty();
        if (!shows
                || at(adding.pod(), adding.path()).consentsOf(adding.author()).stream()
                        .noneMatch(consent -> consent.resources().contains(adding.path())
                                && consent.modes().contains(Mode.APPEND))) {
            at(adding.pod(), adding.container()).require(adding.author(), Mode.APPEND);
        }
    }

    void dropPolicies(@Observes Deleting deleting) {
        acrs.removeFrom(deleting.write(), deleting.path());
    }
}
