package org.podlens.web.request;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.time.Clock;
import java.time.Instant;
import java.util.Optional;
import org.podlens.memory.MemoryBudget;
import org.podlens.refusal.Refusal;
import org.podlens.settings.Setting;
import org.podlens.settings.Settings;

/**
 * Receives a body. A large one goes to a temporary file first, and takes its share of the memory only when it is all
 * there, so that a slow sender keeps no memory from anyone else.
 */
@ApplicationScoped
public class Uploads {

    private static final int LARGEST_IN_MEMORY = 256 << 10;
    private static final int BUFFER_SIZE = 16 << 10;

    @Inject
    MemoryBudget memory;

    @Inject
    Settings settings;

    @Inject
    Clock clock;

    /** Empty if the body is longer than {@code most} bytes. */
    Optional<byte[]> receive(InputStream in, int most) {
        Instant deadline = clock.instant().plus(settings.get(Setting.MAX_UPLOAD_TIME));
        try {
            ByteArrayOutputStream start = new ByteArrayOutputStream();
            long size = copy(in, start, Math.min(most, LARGEST_IN_MEMORY), deadline);
            if (size > most) {
                return Optional.empty();
            }
            return size <= LARGEST_IN_MEMORY ? Optional.of(start.toByteArray()) : spool(start, in, most, deadline);
        } catch (IOException e) {
            throw new Refusal(Refusal.Reason.UNAVAILABLE, "The server has no room to receive the body");
        }
    }

    private Optional<byte[]> spool(ByteArrayOutputStream start, InputStream in, int most, Instant deadline)
            throws IOException {
        try (SeekableByteChannel file = Files.newByteChannel(
                Files.createTempFile("podlens-upload", null),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE)) {
            OutputStream out = Channels.newOutputStream(file);
            start.writeTo(out);
            long size = start.size() + copy(in, out, most - start.size(), deadline);
            if (size > most) {
                return Optional.empty();
            }
            memory.reserve(size);
            byte[] body = new byte[(int) size];
            file.position(0);
            // In small pieces, because a channel keeps a native buffer as large as its thread's largest read.
            for (int at = 0; at < body.length; ) {
                at += file.read(ByteBuffer.wrap(body, at, Math.min(LARGEST_IN_MEMORY, body.length - at)));
            }
            return Optional.of(body);
        }
    }

    /** Copies until the input ends or more than {@code enough} bytes have come, and returns their number. */
    private long copy(InputStream in, OutputStream out, int enough, Instant deadline) throws IOException {
        byte[] buffer = new byte[BUFFER_SIZE];
        long size = 0;
        while (size <= enough) {
            int count = read(in, buffer);
            if (count < 0) {
                break;
            }
            if (clock.instant().isAfter(deadline)) {
                throw Refusal.invalid("The body took too long to arrive (" + Setting.MAX_UPLOAD_TIME.key() + ")");
            }
            out.write(buffer, 0, count);
            size += count;
        }
        return size;
    }

    private static int read(InputStream in, byte[] buffer) {
        try {
            return in.read(buffer);
        } catch (IOException e) {
            throw endedEarly();
        }
    }

    static Refusal endedEarly() {
        return Refusal.invalid("The body ended early");
    }
}
