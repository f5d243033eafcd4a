package org.podlens.access;

import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import org.podlens.identity.Agent;
import org.podlens.identity.Caller;
import org.podlens.refusal.Refusal;
import org.podlens.settings.Settings;
import org.podlens.storage.Pod;
import org.podlens.storage.Pods;
import org.podlens.storage.ResourcePath;

/** A pod's owner may do anything in it, and anyone may read the owner's WebID profile. */
@Stateless
@TransactionAttribute(TransactionAttributeType.SUPPORTS)
public class Access {

    @Inject
    Pods pods;

    @Inject
    Settings settings;

    public Set<Mode> modesOf(Caller caller, ResourcePath path) {
        Optional<Pod> pod = pods.find(path.pod());
        if (pod.isEmpty()) {
            return Set.of();
        }
        String owner = pod.get().owner();
        if (caller.is(owner)) {
            return EnumSet.allOf(Mode.class);
        }
        return pod.get().profile(settings.baseUrl()).filter(path::equals).isPresent() ? Set.of(Mode.READ) : Set.of();
    }

    /** Returns all that the caller may do there. */
    public Set<Mode> require(Caller caller, ResourcePath path, Mode mode) {
        Set<Mode> modes = modesOf(caller, path);
        if (!modes.contains(mode)) {
            caller.requireAgent();
            throw Refusal.denied();
        }
        return modes;
    }

    /** The data-subject check: only a pod's owner decides what is derived from it. */
    public void requireOwner(Caller caller, ResourcePath path) {
        Agent agent = caller.requireAgent();
        if (pods.find(path.pod()).filter(pod -> agent.is(pod.owner())).isEmpty()) {
            throw Refusal.denied();
        }
    }
}
