package org.podlens.access.roles;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.podlens.access.Access;
import org.podlens.access.Acr;
import org.podlens.access.AcrStore;
import org.podlens.identity.Agent;
import org.podlens.identity.Caller;
import org.podlens.platform.refusal.Refusal;
import org.podlens.platform.settings.LiveSettings;
import org.podlens.storage.Pod;
import org.podlens.storage.ResourcePath;
import org.podlens.storage.pods.PodStore;
import org.podlens.storage.pods.PodWrite;

/** The rules that let a custodian look after a pod, and keep any of that from amounting to its owner's consent. */
@ApplicationScoped
public class Custody {

    @Inject
    Access access;

    @Inject
    AcrStore acrs;

    @Inject
    PodStore pods;

    @Inject
    OtherReaders readers;

    @Inject
    LiveSettings settings;

    @Inject
    Event<Inspected> inspected;

    /** Gives a new pod its custodian, and the policy that lets that in. */
    public void entrust(PodWrite write, Agent custodian) {
        pods.entrust(write.pod(), custodian);
        acrs.save(write, write.pod().root(), Acr.entrusting(write.pod(), custodian.id()));
    }

    /**
     * Whether the caller owns a source, or is its custodian and can read all of it. A view of a container, and its status,
     * would otherwise show a custodian the members that the owner has closed to it.
     */
    public boolean mayManage(Caller caller, ResourcePath source) {
        if (access.isOwner(caller, source)) {
            return true;
        }
        if (!access.isCustodian(caller, source)) {
            return false;
        }
        List<ResourcePath> places = Stream.concat(Stream.of(source), acrs.pathsWithin(source).stream())
                .distinct()
                .flatMap(Custody::withAnyMember)
                .toList();
        return access.readable(caller, places).size() == places.size();
    }

    public void requireManager(Caller caller, ResourcePath source) {
        if (!mayManage(caller.requireAgent(), source)) {
            throw Refusal.denied();
        }
    }

    /** A view that appears where others can read is shared with them, and that is the owner's to decide. */
    public void checkUnshared(PodWrite write, ResourcePath destination) {
        if (byCustodian(write) && readers.existBesides(write.author(), write.pod(), destination)) {
            throw new Refusal(Refusal.Reason.DENIED, "A pod's custodian cannot bind or unbind where others can read");
        }
    }

    /** A WebID profile names the issuers that speak for its owner, so whoever writes it can sign in as her. */
    public void checkWrite(PodWrite write, ResourcePath path) {
        if (write.pod().profile(settings.baseUrl()).filter(path::equals).isPresent()) {
            access.refuseCustodian(write.author(), path, "change its owner's WebID profile");
        }
    }

    /** Policies go with their resource, and one of them may be all that keeps a reader from what is put there next. */
    public void checkDelete(PodWrite write, ResourcePath path) {
        checkWrite(write, path);
        if (write.find(path).filter(entry -> entry.kind().isDerived()).isPresent()) {
            checkUnshared(write, path);
        }
        if (byCustodian(write) && !acrs.pathsWithin(path).isEmpty()) {
            access.refuseCustodian(write.author(), path, "delete what has policies of its own");
        }
    }

    /** Tells the owners of these paths that someone else has looked. An owner's own look is no event. */
    public void report(Caller caller, Inspected.Look look, List<ResourcePath> paths) {
        Map<String, Optional<String>> owners = new HashMap<>();
        List<Inspected.Subject> subjects = paths.stream()
                .flatMap(path -> owners
                        .computeIfAbsent(path.pod(), name -> pods.find(name).map(Pod::owner))
                        .filter(owner -> !caller.is(owner))
                        .map(owner -> new Inspected.Subject(owner, Optional.of(path), Optional.empty()))
                        .stream())
                .toList();
        if (!subjects.isEmpty()) {
            inspected.fire(new Inspected(caller, look, subjects));
        }
    }

    private boolean byCustodian(PodWrite write) {
        return !write.author().is(write.pod().owner())
                && access.madeForAnother(write.author(), write.pod().root());
    }

    private static Stream<ResourcePath> withAnyMember(ResourcePath path) {
        return path.isContainer() ? Stream.of(path, path.anyMember()) : Stream.of(path);
    }
}
