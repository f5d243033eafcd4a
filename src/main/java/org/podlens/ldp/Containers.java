package org.podlens.ldp;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Triple;
import org.podlens.rdf.Patch;
import org.podlens.rdf.Syntax;
import org.podlens.rdf.Terms;
import org.podlens.rdf.Triples;
import org.podlens.refusal.Refusal;
import org.podlens.settings.BaseUrl;
import org.podlens.settings.Settings;
import org.podlens.storage.Content;
import org.podlens.storage.Loaded;
import org.podlens.storage.ResourcePath;
import org.podlens.storage.Resources;

/** A container's triples: the description that clients write, and the types and members that the server states. */
@ApplicationScoped
public class Containers {
    private static final String CONTAINS = Terms.LDP + "contains";
    private static final List<String> TYPES = List.of(Terms.LDP + "BasicContainer", Terms.LDP + "Container");

    @Inject
    Resources resources;

    @Inject
    RdfDocuments documents;

    @Inject
    Settings settings;

    public byte[] write(Loaded container, Syntax syntax) {
        ResourcePath path = container.entry().path();
        List<ResourcePath> members = resources.membersOf(path);
        if (syntax == Syntax.TURTLE) {
            return turtleOf(container, members);
        }
        Triples triples = descriptionOf(Optional.of(container), path);
        triples.all().addAll(stated(path, members).all());
        return syntax.write(triples);
    }

    /**
     * What to store of the triples that a client sent. They may repeat the members, as after a GET, but not differ from
     * them. For a client that may not read the container there are none, so that it learns nothing by guessing.
     */
    public Content describe(ResourcePath path, Triples sent, boolean mayRead) {
        Set<Triple> claimed = containmentIn(sent, path);
        Triples stated = stated(path, claimed.isEmpty() || !mayRead ? List.of() : resources.membersOf(path));
        if (!claimed.equals(containmentIn(stated, path))) {
            throw protectedTriples();
        }
        return without(sent, stated);
    }

    public Content patch(ResourcePath path, Optional<Loaded> current, Patch patch) {
        if (patch.touches(path.url(settings.baseUrl()), CONTAINS)) {
            throw protectedTriples();
        }
        Triples triples = descriptionOf(current, path);
        Triples stated = stated(path, patch.reads() ? resources.membersOf(path) : List.of());
        triples.all().addAll(stated.all());
        patch.applyTo(triples, documents.deadline());
        if (!containmentIn(triples, path).equals(containmentIn(stated, path))) {
            throw protectedTriples();
        }
        return without(triples, stated);
    }

    private Content without(Triples triples, Triples stated) {
        triples.all().removeAll(stated.all());
        return triples.all().isEmpty() ? Content.NONE : documents.contentOf(triples, Syntax.TURTLE);
    }

    private Triples descriptionOf(Optional<Loaded> container, ResourcePath path) {
        return documents.read(
                container.map(Loaded::bytes).orElse(Content.NONE.bytes()),
                Syntax.TURTLE.mediaType(),
                path.url(settings.baseUrl()));
    }

    private Triples stated(ResourcePath path, List<ResourcePath> members) {
        BaseUrl base = settings.baseUrl();
        Triples triples = new Triples();
        typesOf(path).forEach(type -> triples.add(path.url(base), Terms.TYPE, type));
        members.forEach(member -> triples.add(path.url(base), CONTAINS, member.url(base)));
        return triples;
    }

    private Set<Triple> containmentIn(Triples triples, ResourcePath path) {
        String url = path.url(settings.baseUrl());
        return triples.all().stream()
                .filter(triple ->
                        triple.getSubject().hasURI(url) && triple.getPredicate().hasURI(CONTAINS))
                .collect(Collectors.toSet());
    }

    /** Written directly, since listings are long and frequent. Canonical paths hold nothing that Turtle must escape. */
    private byte[] turtleOf(Loaded container, List<ResourcePath> members) {
        BaseUrl base = settings.baseUrl();
        ResourcePath path = container.entry().path();
        StringBuilder turtle = new StringBuilder("@prefix ldp: <" + Terms.LDP + "> .\n\n")
                .append('<')
                .append(path.url(base))
                .append("> a ldp:BasicContainer, ldp:Container")
                .append(path.isRoot() ? ", <" + Terms.PIM + "Storage>" : "");
        String separator = " ;\n    ldp:contains\n        <";
        for (ResourcePath member : members) {
            turtle.append(separator).append(base.value()).append(member.value()).append('>');
            separator = ",\n        <";
        }
        return turtle.append(" .\n")
                .append(new String(container.bytes(), UTF_8))
                .toString()
                .getBytes(UTF_8);
    }

    public static List<String> typesOf(ResourcePath container) {
        return container.isRoot()
                ? Stream.concat(TYPES.stream(), Stream.of(Terms.PIM + "Storage"))
                        .toList()
                : TYPES;
    }

    private static Refusal protectedTriples() {
        return Refusal.conflict(
                "The server keeps a container's ldp:contains triples; create or delete the members instead");
    }
}
