package org.podlens.access;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.podlens.identity.Agent;
import org.podlens.identity.Caller;
import org.podlens.platform.database.Sql;
import org.podlens.platform.refusal.Refusal;
import org.podlens.platform.settings.LiveSettings;
import org.podlens.platform.settings.Setting;
import org.podlens.storage.Pod;
import org.podlens.storage.ResourcePath;
import org.podlens.storage.pods.Entry;
import org.podlens.storage.pods.Member;
import org.podlens.storage.pods.PodStore;
import org.podlens.storage.pods.PodWrite;
import org.podlens.storage.pods.ResourceStore;

/** May this caller do this here? */
@ApplicationScoped
public class Access {

    private static final int MOST_TRIES = 50;
    private static final int REMEMBERED_PODS = 20_000;

    private final Cache<String, Pod> lastSeen = Caffeine.newBuilder()
            .maximumSize(REMEMBERED_PODS)
            .executor(Runnable::run)
            .build();

    @Inject
    Sql sql;

    @Inject
    PodStore pods;

    @Inject
    ResourceStore resources;

    @Inject
    EffectivePolicies policies;

    @Inject
    GrantsInForce grants;

    @Inject
    GrantedViews views;

    @Inject
    LiveSettings settings;

    /**
     * The caller with only those of its grants that are still in force, for a request that has waited. In a transaction
     * they then stay in force until it ends.
     */
    public Caller afresh(Caller caller) {
        if (!(caller instanceof Agent agent) || agent.presented().isEmpty()) {
            return caller;
        }
        return agent.presenting(agent.presented().stream()
                .filter(shown -> shown instanceof Consent consent && grants.holds(consent, agent))
                .toList());
    }

    public Gate at(ResourcePath path) {
        Optional<Pod> found = pods.find(path.pod());
        // A version that is not committed yet must stay in its transaction, or others would cache the old policies
        // under it.
        if (!sql.isInTransaction()) {
            found.ifPresentOrElse(pod -> lastSeen.put(pod.name(), pod), () -> lastSeen.invalidate(path.pod()));
        }
        return found.map(pod -> at(pod, path))
                .orElseGet(() -> new Gate(path, Optional.empty(), List.of(), Optional::empty, views));
    }

    /**
     * The gate by the access version that this node saw last, which may be long out of date. It decides nothing until a
     * later statement finds that same version ({@link Gate#of}), and a version never comes back.
     */
    public Optional<Gate> presumedAt(ResourcePath path) {
        return Optional.ofNullable(lastSeen.getIfPresent(path.pod())).map(pod -> at(pod, path));
    }

    /** Lets a statement find nothing unless all of the caller's grants are unrevoked. */
    public Sql.Clause whileGrantsHold(Caller caller) {
        return caller instanceof Agent agent && !agent.presented().isEmpty()
                ? grants.unrevoked(agent)
                : Sql.Clause.NONE;
    }

    /** The gate under the pod's lock. It knows who made what the write has stored and not yet sent to the database. */
    public Gate at(PodWrite write, ResourcePath path) {
        return new Gate(
                path,
                Optional.of(write.pod()),
                policies.of(write.pod(), path),
                () -> write.find(path).flatMap(Entry::creator),
                views);
    }

    /** The pod must have been read during this request. */
    public Gate at(Pod pod, ResourcePath path) {
        return gate(pod, path, policies.of(pod, path));
    }

    /** The gates of those paths whose pods exist. */
    public List<Gate> at(Collection<ResourcePath> paths) {
        List<Gate> gates = new ArrayList<>();
        paths.stream()
                .collect(Collectors.groupingBy(ResourcePath::pod))
                .forEach((name, inPod) -> pods.find(name)
                        .ifPresent(pod -> policies.of(pod, inPod)
                                .forEach((path, governing) -> gates.add(gate(pod, path, governing)))));
        return gates;
    }

    /** Those of some paths that the caller may read, whether or not anything lies there. */
    public List<ResourcePath> readable(Caller caller, List<ResourcePath> paths) {
        return at(paths).stream()
                .filter(gate -> gate.modesOf(caller).contains(Mode.READ))
                .map(Gate::path)
                .toList();
    }

    /** Those of a container's members that the caller may read, by the policies of the container's gate. */
    public List<Member> readable(Caller caller, Gate container, List<Member> members) {
        if (members.isEmpty()) {
            return members;
        }
        Pod pod = container.pod().orElseThrow();
        Map<ResourcePath, List<Policy>> apart = policies.ofMembersApart(pod, container.path(), members);
        List<Policy> inherited = members.stream()
                .filter(member -> !apart.containsKey(member.path()))
                .findFirst()
                .map(member -> policies.of(pod, member.path()))
                .orElse(List.of());
        Predicate<Member> decide = member -> new Gate(
                        member.path(),
                        container.pod(),
                        apart.getOrDefault(member.path(), inherited),
                        member::creator,
                        views)
                .modesOf(caller)
                .contains(Mode.READ);
        // Grants name paths. Without any, members with the same policies and the same creator get the same answer.
        boolean granted = caller instanceof Agent agent && !agent.presented().isEmpty();
        Map<Optional<String>, Boolean> byCreator = new HashMap<>();
        return members.stream()
                .filter(member -> (granted || apart.containsKey(member.path()))
                        ? decide.test(member)
                        : byCreator.computeIfAbsent(member.creator(), creator -> decide.test(member)))
                .toList();
    }

    /** Whether the pod's policies are still those of the gate, which then held for all that was read since it was made. */
    public boolean stillHolds(Gate gate) {
        return pods.find(gate.path().pod()).equals(gate.pod());
    }

    /**
     * Repeats a read until it says, by giving a result, that no policy changed between its decision and its reading. So
     * a read is authorised for the very version that it serves.
     */
    public static <T> T untilSteady(Supplier<Optional<T>> read) {
        for (int tries = 0; tries < MOST_TRIES; tries++) {
            Optional<T> result = read.get();
            if (result.isPresent()) {
                return result.get();
            }
        }
        throw new Refusal(
                Refusal.Reason.UNAVAILABLE, "The pod's policies are changing faster than they can be read; try again");
    }

    private Gate gate(Pod pod, ResourcePath path, List<Policy> governing) {
        AtomicReference<Optional<String>> creator = new AtomicReference<>();
        return new Gate(
                path,
                Optional.of(pod),
                governing,
                () -> {
                    if (creator.get() == null) {
                        creator.set(resources.find(path).flatMap(Entry::creator));
                    }
                    return Objects.requireNonNull(creator.get());
                },
                views);
    }

    /** The data-subject check: only a pod's owner decides what is derived from it. */
    public void requireOwner(Caller caller, ResourcePath path) {
        if (!isOwner(caller.requireAgent(), path)) {
            throw Refusal.denied();
        }
    }

    public boolean isOwner(Caller caller, ResourcePath path) {
        return pods.find(path.pod()).filter(pod -> caller.is(pod.owner())).isPresent();
    }

    public void requireOwnerOrCustodian(Caller caller, ResourcePath path) {
        if (!isOwner(caller.requireAgent(), path) && !isCustodian(caller, path)) {
            throw Refusal.denied();
        }
    }

    /**
     * Whether the caller made this path's pod for its owner, is still listed as a custodian, and may read and write here.
     * So an owner who withdraws the custodian's policy ends its whole role.
     */
    public boolean isCustodian(Caller caller, ResourcePath path) {
        return caller.webId().filter(settings.get(Setting.CUSTODIANS)::contains).isPresent()
                && madeForAnother(caller, path)
                && at(path).modesOf(caller).containsAll(List.of(Mode.READ, Mode.WRITE));
    }

    /** Whether the caller made this path's pod for its owner. What a custodian must never do holds after its role has ended. */
    public boolean madeForAnother(Caller caller, ResourcePath path) {
        return pods.custodianOf(path.pod()).filter(caller::is).isPresent();
    }

    /** For the acts that are an owner's consent. No policy lets her custodian do them. */
    public void refuseCustodian(Caller caller, ResourcePath path, String act) {
        if (madeForAnother(caller, path)) {
            throw new Refusal(Refusal.Reason.DENIED, "A pod's custodian cannot " + act);
        }
    }
}
