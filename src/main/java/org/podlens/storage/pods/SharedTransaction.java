package org.podlens.storage.pods;

import java.util.List;
import java.util.Optional;
import org.podlens.identity.Caller;
import org.podlens.platform.tracing.Trace;
import org.podlens.storage.ResourcePath;

/** Writes to one pod that commit together. */
public interface SharedTransaction {
    /** One author's write, at or directly under a path. */
    interface Writer {
        ResourcePath path();

        Caller author();

        Optional<Trace> trace();

        /** It returns if it has done the write, or has changed nothing. To throw ends the transaction. */
        void applyTo(PodWrite write);
    }

    /** The writers, in their order. It is asked once, when the lock is held. */
    List<Writer> gather();

    /** All is sent to the database, so a failure from here on is the commit's. */
    void beginCommit();
}
