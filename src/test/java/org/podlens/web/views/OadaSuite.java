package org.podlens.web.views;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import org.podlens.harness.Client;
import org.podlens.harness.Reply;
import org.podlens.web.access.SharingSuite;

/** JSON is written with ' for ", to stay readable. */
abstract class OadaSuite extends SharingSuite {

    static String json(String text) {
        return text.replace('\'', '"');
    }

    static void store(String path, String text) {
        alice.putJson(path, json(text)).expect(201);
    }

    static Reply ask(Client who, String path, String view, String... headers) {
        return who.get(path + "?view=" + URLEncoder.encode(json(view), UTF_8), headers);
    }

    static String seen(Client who, String path, String view) {
        return ask(who, path, view).expect(200).text().replace('"', '\'');
    }

    static String link(String path) {
        return "{'_id':'" + url(path) + "'}";
    }
}
