package org.podlens.resources;

import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.podlens.access.Access;
import org.podlens.access.AcrStore;
import org.podlens.access.Gate;
import org.podlens.access.Mode;
import org.podlens.access.roles.Custody;
import org.podlens.identity.Agent;
import org.podlens.identity.Caller;
import org.podlens.ldp.Containers;
import org.podlens.ldp.RdfDocuments;
import org.podlens.platform.refusal.Refusal;
import org.podlens.platform.settings.LiveSettings;
import org.podlens.rdf.patch.Patch;
import org.podlens.storage.Content;
import org.podlens.storage.Kind;
import org.podlens.storage.ResourcePath;
import org.podlens.storage.Slug;
import org.podlens.storage.groups.GroupCommit;
import org.podlens.storage.placement.Placement;
import org.podlens.storage.placement.PodSizes;
import org.podlens.storage.pods.Entry;
import org.podlens.storage.pods.Loaded;
import org.podlens.storage.pods.Member;
import org.podlens.storage.pods.PodLocks;
import org.podlens.storage.pods.PodWrite;
import org.podlens.storage.pods.ResourceStore;
import org.podlens.views.ViewLifeCycle;
import org.podlens.views.ViewRefreshes;
import org.podlens.views.making.ViewBasis;

/**
 * What clients do to a pod's resources. Each method gets a body that has wholly arrived. In one transaction it locks
 * the pod, checks access again, checks placement and conditions, stores, and adds the jobs that keep views in step.
 * {@link PodLocks} begins and commits that transaction, which small documents share with the others that wait.
 */
@Stateless
@TransactionAttribute(TransactionAttributeType.SUPPORTS)
public class ResourceWrites {

    @Inject
    Custody custody;

    @Inject
    PodLocks podLocks;

    @Inject
    Access access;

    @Inject
    AcrStore acrs;

    @Inject
    ResourceStore resources;

    @Inject
    Containers containers;

    @Inject
    RdfDocuments documents;

    @Inject
    ViewLifeCycle bindings;

    @Inject
    ViewRefreshes refreshes;

    @Inject
    GroupCommit groupCommit;

    @Inject
    LiveSettings settings;

    @Inject
    StrictDeletes strictDeletes;

    /** What a write left at its path, whether that is new, and whether its author may learn its version. */
    public record Stored(Entry entry, boolean created, boolean known) {}

    /** Creates or replaces a document, or a container's description, whose relative IRIs start from {@code url}. */
    public Stored put(Caller caller, ResourcePath path, String url, Content sent, Precondition precondition) {
        return underLock(path, caller, !path.isContainer() && GroupCommit.suits(sent.bytes().length), write -> {
            Target target = decideAgain(write, path).require(Mode.WRITE).requireFor(precondition);
            Optional<Entry> old = checkPlace(write, target);
            precondition.test().accept(old);
            Content content = path.isContainer()
                    ? description(path, url, sent, Optional.of(target).filter(it -> it.may(Mode.READ)))
                    : sent;
            return new Stored(store(write, path, content), old.isEmpty(), !path.isContainer() || target.may(Mode.READ));
        });
    }

    /** No other write comes between reading the present content and storing the patched one. */
    public Stored patch(Caller caller, ResourcePath path, String url, Patch patch, Precondition precondition) {
        return podLocks.under(path.pod(), caller, write -> {
            Target target = decideAgain(write, path).requireFor(patch).requireFor(precondition);
            Optional<Entry> old = checkPlace(write, target);
            precondition.test().accept(old);
            Optional<Loaded> loaded = old.map(resources::load);
            Content content =
                    path.isContainer() ? containers.patch(path, loaded, patch) : documents.patch(loaded, patch, url);
            return new Stored(store(write, path, content), old.isEmpty(), target.may(Mode.READ));
        });
    }

    /** Gives a container a new member, under a name that is free. The precondition concerns the container. */
    public Stored post(
            Caller caller,
            ResourcePath container,
            Slug wish,
            boolean asContainer,
            Content sent,
            Precondition precondition) {
        return underLock(container, caller, !asContainer && GroupCommit.suits(sent.bytes().length), write -> {
            Target target = decideAgain(write, container).require(Mode.APPEND).requireFor(precondition);
            Entry entry = Placement.writable(write, container).orElseThrow(Refusal::notFound);
            if (!container.isContainer()) {
                throw new Refusal(Refusal.Reason.READ_ONLY, "Only a container takes a POST");
            }
            precondition.test().accept(Optional.of(entry));
            ResourcePath path =
                    Placement.freeName(write, container, target.may(Mode.READ) ? wish : wish.blurred(), asContainer);
            Placement.checkNew(write, path);
            Content content =
                    asContainer ? description(path, path.url(settings.baseUrl()), sent, Optional.empty()) : sent;
            return new Stored(store(write, path, content), true, true);
        });
    }

    /** Deletes a resource with its policies. At a binding's destination it removes the binding and all its views. */
    public void delete(Caller caller, ResourcePath path, Precondition precondition) {
        if (path.isRoot()) {
            throw new Refusal(Refusal.Reason.READ_ONLY, "A pod's root cannot be deleted");
        }
        podLocks.under(path.pod(), caller, write -> {
            Target target = decideAgain(write, path).require(Mode.WRITE).requireFor(precondition);
            Function<ResourcePath, Gate> gates = place -> access.at(write, place);
            strictDeletes.admit(target, gates);
            try {
                remove(write, path, precondition);
            } catch (Refusal refusal) {
                throw strictDeletes.asTold(refusal, target, gates);
            }
            return path;
        });
    }

    /** Stores a document that the server itself gives to a pod's owner, which no policy and no limit refuses. */
    public void provide(Agent author, ResourcePath path, Content content) {
        podLocks.under(path.pod(), author, write -> {
            if (Placement.writable(write, path).isEmpty()) {
                Placement.checkNew(write, path);
            }
            write.save(path, Kind.DOCUMENT, content);
            refreshes.queueFor(write);
            return path;
        });
    }

    private Stored underLock(ResourcePath path, Caller caller, boolean small, Function<PodWrite, Stored> work) {
        return small ? groupCommit.write(path, caller, work) : podLocks.under(path.pod(), caller, work);
    }

    private void remove(PodWrite write, ResourcePath path, Precondition precondition) {
        custody.checkDelete(write, path);
        if (bindings.unbind(write, path)) {
            precondition.test().accept(write.find(path).filter(entry -> entry.kind() != Kind.VACANT));
        } else {
            Entry entry = Placement.writable(write, path).orElseThrow(Refusal::notFound);
            bindings.checkNoSource(path);
            Placement.checkEmpty(write, path);
            precondition.test().accept(Optional.of(entry));
        }
        acrs.removeFrom(write, path);
        write.remove(path);
        refreshes.queueFor(write);
    }

    /** Neither a policy nor a grant that this rests on can change before the commit. */
    private Target decideAgain(PodWrite write, ResourcePath path) {
        return new Target(access.afresh(write.author()), access.at(write, path));
    }

    /** Returns what lies at the path. Something new needs a free name, and leave to add to its container. */
    private Optional<Entry> checkPlace(PodWrite write, Target target) {
        Optional<Entry> old = Placement.writable(write, target.path());
        if (old.isEmpty()) {
            if (!target.gate().isConsentToCreate(target.caller())) {
                access.at(write, Placement.nearestExisting(write, target.path()))
                        .require(target.caller(), Mode.APPEND);
            }
            Placement.checkNew(write, target.path());
        }
        return old;
    }

    /** {@code reader} is empty if the author cannot have read the container. */
    private Content description(ResourcePath container, String url, Content sent, Optional<Target> reader) {
        return containers.describe(
                container,
                documents.read(sent.bytes(), sent.type(), url),
                reader.isPresent(),
                () -> reader.map(this::readableMembers).orElse(List.of()));
    }

    /** A view of a replaced definition is left out, since its figures may tell of what is no longer shared. */
    private List<Member> readableMembers(Target container) {
        return access
                .readable(container.caller(), container.gate(), resources.describedMembersOf(container.path()))
                .stream()
                .filter(member -> !ViewBasis.isOutdated(member))
                .toList();
    }

    private Entry store(PodWrite write, ResourcePath path, Content content) {
        custody.checkWrite(write, path);
        Entry entry = write.save(path, path.isContainer() ? Kind.CONTAINER : Kind.DOCUMENT, content);
        PodSizes.check(write, settings);
        refreshes.queueFor(write);
        return entry;
    }
}
