package org.podlens.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.Supplier;
import org.podlens.harness.Client;
import org.podlens.harness.Reply;

/** A source with one writer, whose versions only rise, and what the server has promised about it. */
final class Document {

    static final int ABSENT = 0;
    static final int DELETED = Integer.MAX_VALUE;

    private final String path;
    private volatile int sent = ABSENT;
    private volatile int acknowledged = ABSENT;

    Document(String path) {
        this.path = path;
    }

    String path() {
        return path;
    }

    Reply write(Client client) {
        return send(sent + 1, () -> client.putJson(path, sourceOf(sent)));
    }

    Reply delete(Client client) {
        return send(DELETED, () -> client.delete(path));
    }

    boolean isStored() {
        return acknowledged != ABSENT && sent != DELETED;
    }

    /** Reads the source or a view of it, and fails if that is damaged or lies behind an acknowledged write. */
    Reply read(Client client, String target) {
        int floor = acknowledged;
        Reply reply = client.get(target);
        if (reply.status() == 200) {
            int version = versionIn(reply);
            assertThat(version).as("the version at %s", target).isBetween(floor, sent);
            assertThat(reply.text()).isEqualTo(target.equals(path) ? sourceOf(version) : viewOf(version));
        } else if (reply.status() == 404 && sent != DELETED) {
            assertThat(floor)
                    .as("the acknowledged version of the missing %s", target)
                    .isEqualTo(ABSENT);
        }
        return reply;
    }

    static int versionIn(Reply reply) {
        return reply.json().required("version").intValue();
    }

    String viewOf(int version) {
        return "{\"version\":%d,\"path\":\"%s\"}".formatted(version, path);
    }

    /** Some are too large for their row, and so are stored in chunks and projected outside the pod's lock. */
    private String sourceOf(int version) {
        String secret = "hidden".repeat((path.hashCode() + version) % 8 == 0 ? 7000 : 1);
        return "{\"version\": %d, \"path\": \"%s\", \"secret\": \"%s\"}".formatted(version, path, secret);
    }

    private Reply send(int version, Supplier<Reply> request) {
        sent = version;
        Reply reply = request.get();
        if (reply.status() / 100 == 2) {
            acknowledged = version;
        }
        return reply;
    }
}
