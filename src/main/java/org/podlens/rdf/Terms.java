package org.podlens.rdf;

/** The namespaces and terms that several features use. */
public final class Terms {
    public static final String TYPE = "http://www.w3.org/1999/02/22-rdf-syntax-ns#type";
    public static final String LDP = "http://www.w3.org/ns/ldp#";
    public static final String SOLID = "http://www.w3.org/ns/solid/terms#";
    public static final String PIM = "http://www.w3.org/ns/pim/space#";
    public static final String ACL = "http://www.w3.org/ns/auth/acl#";
    public static final String ACP = "http://www.w3.org/ns/solid/acp#";

    private Terms() {}
}
