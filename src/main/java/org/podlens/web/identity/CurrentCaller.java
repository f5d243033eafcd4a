package org.podlens.web.identity;

import jakarta.enterprise.context.RequestScoped;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.podlens.identity.Caller;

/** The caller of the request in hand, as the authentication filter found it. */
@RequestScoped
public class CurrentCaller {

    private Caller caller = Caller.ANONYMOUS;
    private @Nullable Supplier<Caller> check;

    /** Refuses a caller that was only presumed, and whose token turns out to rest on a revoked grant. */
    public Caller get() {
        Supplier<Caller> due = check;
        if (due != null) {
            set(Caller.ANONYMOUS);
            set(due.get());
        }
        return caller;
    }

    /** The caller with grants that may be revoked, for a read that asks for their state in its own statement, or for the trail. */
    public Caller presumed() {
        return caller;
    }

    boolean isPresumed() {
        return check != null;
    }

    void presume(Caller presumed, Supplier<Caller> fullCheck) {
        caller = presumed;
        check = fullCheck;
    }

    void set(Caller caller) {
        this.caller = caller;
        check = null;
    }
}
