package org.podlens.web.identity;

import jakarta.enterprise.context.RequestScoped;
import org.podlens.identity.Caller;

/** The caller of the request in hand, as the authentication filter found it. */
@RequestScoped
public class CurrentCaller {

    private Caller caller = Caller.ANONYMOUS;

    public Caller get() {
        return caller;
    }

    void set(Caller caller) {
        this.caller = caller;
    }
}
