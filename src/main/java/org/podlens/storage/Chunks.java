package org.podlens.storage;

import jakarta.persistence.EntityManager;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

/**
 * Content that is too large for its resource's row. Kept in pieces, it does not slow the reading of rows, and neither
 * the database nor its driver needs a buffer of the whole.
 */
final class Chunks {

    static final int LARGEST_IN_ROW = 16 << 10;

    /** Well under half a megabyte, from which the JVM gives an array a region of its own that it never moves. */
    private static final int CHUNK_SIZE = 128 << 10;

    private static final int CHUNKS_PER_QUERY = 32;

    private final EntityManager entities;

    Chunks(EntityManager entities) {
        this.entities = entities;
    }

    String store(byte[] bytes) {
        String id = UUID.randomUUID().toString();
        for (int from = 0; from < bytes.length; from += CHUNK_SIZE) {
            // Not persist(), which would keep a second copy of every piece until the transaction ends.
            entities.createNativeQuery("INSERT INTO chunk (id, content) VALUES (?1, ?2)")
                    .setParameter(1, key(id, from / CHUNK_SIZE))
                    .setParameter(2, Arrays.copyOfRange(bytes, from, Math.min(bytes.length, from + CHUNK_SIZE)))
                    .executeUpdate();
        }
        return id;
    }

    /** Empty if the content has been replaced or deleted since its id was read. */
    Optional<byte[]> load(String id, int size) {
        byte[] bytes = new byte[size];
        int filled = 0;
        for (int first = 0; filled < size; first += CHUNKS_PER_QUERY) {
            List<byte[]> pieces = entities.createQuery(
                            "SELECT c.content FROM ChunkRow c WHERE c.id >= :first AND c.id < :beyond ORDER BY c.id",
                            byte[].class)
                    .setParameter("first", key(id, first))
                    .setParameter("beyond", key(id, first + CHUNKS_PER_QUERY))
                    .getResultList();
            if (pieces.isEmpty()) {
                return Optional.empty();
            }
            for (byte[] piece : pieces) {
                System.arraycopy(piece, 0, bytes, filled, piece.length);
                filled += piece.length;
            }
        }
        return Optional.of(bytes);
    }

    void delete(String id) {
        entities.createQuery("DELETE FROM ChunkRow c WHERE c.id >= :first AND c.id <= :last")
                .setParameter("first", key(id, 0))
                .setParameter("last", key(id, Integer.MAX_VALUE))
                .executeUpdate();
    }

    private static String key(String id, int index) {
        return id + '.' + HexFormat.of().toHexDigits(index);
    }
}
