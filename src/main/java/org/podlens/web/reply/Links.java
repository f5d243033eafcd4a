package org.podlens.web.reply;

/** Link headers (RFC 8288). */
public final class Links {
    private Links() {}

    public static String of(String url, String relation) {
        return "<" + url + ">; rel=\"" + relation + "\"";
    }
}
