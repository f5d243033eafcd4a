package org.podlens.resources;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import org.podlens.access.Access;
import org.podlens.access.Gate;
import org.podlens.access.Mode;
import org.podlens.identity.Caller;
import org.podlens.ldp.Containers;
import org.podlens.ldp.RdfDocuments;
import org.podlens.platform.refusal.Refusal;
import org.podlens.projection.plan.FlatRows;
import org.podlens.projection.table.CsvView;
import org.podlens.rdf.syntax.Syntax;
import org.podlens.storage.Content;
import org.podlens.storage.Kind;
import org.podlens.storage.Pieces;
import org.podlens.storage.ResourcePath;
import org.podlens.storage.pods.Downloads;
import org.podlens.storage.pods.Entry;
import org.podlens.storage.pods.Member;
import org.podlens.storage.pods.ResourceStore;
import org.podlens.views.bindings.Binding;
import org.podlens.views.bindings.BindingStore;
import org.podlens.views.definitions.DefinitionCompiler;
import org.podlens.views.making.CurrentResources;
import org.podlens.views.making.ViewBasis;
import org.podlens.views.requested.RequestedViews;

/**
 * What clients read of a pod's resources. A read is authorised for the very version that it serves, and one that has
 * waited or worked for a while is authorised again.
 */
@ApplicationScoped
public class ResourceReads {

    public static final String CSV = "text/csv";

    @Inject
    Access access;

    @Inject
    DefinitionCompiler compiler;

    @Inject
    ResourceStore resources;

    @Inject
    CurrentResources current;

    @Inject
    BindingStore bindings;

    @Inject
    RequestedViews views;

    @Inject
    Containers containers;

    @Inject
    RdfDocuments documents;

    @Inject
    Downloads downloads;

    /** One version of a resource, and the decision that lets the caller read it. */
    public record Found(Target target, Entry entry) {}

    /**
     * The usual read, in one statement: it finds the document, the access version that the caller was presumed under,
     * and the caller's grants unrevoked. Whatever else it finds, the result is empty, and {@link #find} must decide.
     */
    public Optional<Found> findAtOnce(Caller presumed, ResourcePath path) {
        if (path.isContainer()) {
            return Optional.empty();
        }
        return access.presumedAt(path)
                .filter(gate -> gate.modesOf(presumed).contains(Mode.READ))
                .flatMap(gate -> resources
                        .find(path, access.whileGrantsHold(presumed))
                        .filter(entry -> entry.kind() != Kind.VACANT && current.isFinal(entry))
                        .flatMap(entry -> gate.of(entry).map(exact -> new Found(new Target(presumed, exact), entry))))
                .filter(found -> found.target().may(Mode.READ));
    }

    /** A view that is missing or behind is made first. */
    public Found find(Target decided) {
        return findAt(decided).orElseGet(() -> Access.untilSteady(() -> findAt(decideAgain(decided))));
    }

    /** The whole content, in memory. */
    public byte[] content(Found found) {
        return found.entry().contentAtHand().orElseGet(() -> resources.contentOf(found.entry()));
    }

    /** A part of large content, of any size in the same memory. */
    public Pieces download(Found found, int from, int to) {
        return downloads.of(found.entry(), from, to);
    }

    /** A container's members are read after its entry, so the policies must not have changed by then either. */
    public Listing listing(Found found, String url, Syntax syntax) {
        return listingOf(found, url, syntax)
                .orElseGet(() -> Access.untilSteady(() -> listingOf(find(decideAgain(found.target())), url, syntax)));
    }

    /** An RDF document in its other syntax. Relative IRIs start from {@code url}. */
    public byte[] converted(Found found, String url, Syntax syntax) {
        byte[] text = documents.convert(content(found), found.entry().contentType(), url, syntax);
        recheckOf(found.target().caller(), List.of(found.entry())).run();
        return text;
    }

    /** A stored view as CSV, if it is one list of flat rows. An empty list takes its header from the definition. */
    public Optional<Content> table(Found found) {
        List<String> columns = bindings.covering(found.entry().path())
                .flatMap(binding -> compiler.of(binding.selection()).flatRows())
                .map(FlatRows::columns)
                .orElse(List.of());
        Optional<byte[]> table = CsvView.write(content(found), columns);
        recheckOf(found.target().caller(), List.of(found.entry())).run();
        return table.map(bytes -> new Content(CSV + ";charset=utf-8", bytes));
    }

    /** The view that a reader asks for with the request. */
    public RequestedViews.Result viewed(Found found, String view) {
        RequestedViews.Result result = views.of(found.target().caller(), found.entry(), view);
        recheckOf(found.target().caller(), result.read()).run();
        return result;
    }

    /**
     * A check that refuses the caller once it has lost one of these, by a policy, a grant or a change of its binding. It
     * keeps only their paths, since it may be kept for as long as a slow reader takes.
     */
    public Runnable recheckOf(Caller caller, List<Entry> read) {
        List<ResourcePath> paths = read.stream().map(Entry::path).distinct().toList();
        List<Served> views = read.stream()
                .filter(entry -> entry.kind().isDerived())
                .map(entry -> new Served(entry.path(), ViewBasis.revisionOf(entry)))
                .toList();
        return () -> recheck(caller, paths, views);
    }

    private record Served(ResourcePath path, Optional<Integer> revision) {}

    private void recheck(Caller caller, List<ResourcePath> paths, List<Served> views) {
        if (access.readable(access.afresh(caller), paths).size() < paths.size()) {
            throw Gate.refusalOf(caller);
        }
        List<Binding> bound = views.isEmpty()
                ? List.of()
                : bindings.coveringAny(views.stream().map(Served::path).toList());
        for (Served view : views) {
            Binding binding = bound.stream()
                    .filter(each -> each.destination().covers(view.path()))
                    .findFirst()
                    .orElseThrow(Refusal::notFound);
            if (view.revision()
                    .filter(revision -> revision != binding.revision())
                    .isPresent()) {
                throw new Refusal(
                        Refusal.Reason.UNAVAILABLE, "The view's definition was changed while it was read; try again");
            }
        }
    }

    /** Empty if the policies or a binding changed between the decision and the reading. */
    private Optional<Found> findAt(Target decided) {
        ResourcePath path = decided.require(Mode.READ).path();
        Optional<Entry> stored = resources.find(path);
        // Making a view can wait for the pod's lock.
        return current.bringUpToDate(path, stored)
                ? admit(decideAgain(decided).require(Mode.READ), resources.find(path))
                : admit(decided, stored);
    }

    private static Optional<Found> admit(Target decided, Optional<Entry> stored) {
        if (stored.filter(ViewBasis::isOutdated).isPresent()) {
            return Optional.empty();
        }
        Entry entry = stored.filter(found -> found.kind() != Kind.VACANT).orElseThrow(Refusal::notFound);
        return decided.gate()
                .of(entry)
                .map(gate -> new Found(new Target(decided.caller(), gate).require(Mode.READ), entry));
    }

    /** Views that are behind are made first. To leave out their figures would tell of each hidden change to a source. */
    private Optional<Listing> listingOf(Found first, String url, Syntax syntax) {
        Found found = first;
        List<Member> members = resources.describedMembersOf(found.entry().path());
        List<Member> readable =
                access.readable(found.target().caller(), found.target().gate(), members);
        if (current.bringUpToDate(readable)) {
            // Each view has now been current during this request, so a busy source cannot keep the listing from ending.
            found = find(decideAgain(found.target()));
            members = resources.describedMembersOf(found.entry().path());
            readable = access.readable(found.target().caller(), found.target().gate(), members);
        }
        byte[] text = containers.write(resources.load(found.entry()), members, readable, syntax, url);
        return readable.stream().noneMatch(ViewBasis::isOutdated)
                        && access.stillHolds(first.target().gate())
                ? Optional.of(new Listing(found.entry(), text, members, readable))
                : Optional.empty();
    }

    private Target decideAgain(Target earlier) {
        return new Target(access.afresh(earlier.caller()), access.at(earlier.path()));
    }
}
