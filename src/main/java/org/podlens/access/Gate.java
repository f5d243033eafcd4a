package org.podlens.access;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.podlens.identity.Caller;
import org.podlens.refusal.Refusal;
import org.podlens.storage.Pod;

/** Decides who may do what at one path, by the policies of one moment. */
public final class Gate {
    private final Optional<Pod> pod;
    private final List<Policy> policies;
    private final Supplier<Optional<String>> creator;

    Gate(Optional<Pod> pod, List<Policy> policies, Supplier<Optional<String>> creator) {
        this.pod = pod;
        this.policies = policies;
        this.creator = creator;
    }

    public Optional<Pod> pod() {
        return pod;
    }

    public Set<Mode> modesOf(Caller caller) {
        return pod.map(found -> Policy.decide(policies, new Attempt(caller, Set.of(), found.owner(), creator)))
                .orElse(Set.of());
    }

    /** Returns all that the caller may do here. */
    public Set<Mode> require(Caller caller, Mode mode) {
        Set<Mode> modes = modesOf(caller);
        if (!modes.contains(mode)) {
            throw refusalOf(caller);
        }
        return modes;
    }

    /** Says nothing of whether the resource, or even its pod, exists. */
    public static Refusal refusalOf(Caller caller) {
        caller.requireAgent();
        return Refusal.denied();
    }
}
