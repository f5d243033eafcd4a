package org.podlens.web.access;

import org.podlens.harness.Client;
import org.podlens.rdf.Terms;
import org.podlens.web.views.ViewsSuite;

/** The steps that tests of sharing have in common. */
public abstract class SharingSuite extends ViewsSuite {
    protected static final String TURTLE = "text/turtle";
    protected static final String SPARQL = "application/sparql-update";
    protected static final String PREFIXES = "@prefix acp: <" + Terms.ACP + "> . @prefix acl: <" + Terms.ACL + "> .\n";

    /** Replaces the ACR of a path, as alice. */
    protected static void setPolicies(String path, String... rules) {
        alice.put("/acr" + path, TURTLE, PREFIXES + String.join("\n", rules)).expect(204);
    }

    /** Such as {@code rule("accessControl", "acp:allow acl:Read", agent(bob))}. */
    protected static String rule(String link, String effect, String matcher) {
        return "<> acp:" + link + " [ acp:apply [ " + effect + "; acp:allOf [ " + matcher + " ] ] ] .";
    }

    protected static String agent(Client who) {
        return "acp:agent <" + who.webId() + ">";
    }

    /** Gives modes such as "acl:Read, acl:Write" on a path and on all under it. */
    protected static void share(String path, Client who, String modes) {
        setPolicies(
                path,
                rule("accessControl", "acp:allow " + modes, agent(who)),
                rule("memberAccessControl", "acp:allow " + modes, agent(who)));
    }
}
