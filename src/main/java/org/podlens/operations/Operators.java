package org.podlens.operations;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import org.podlens.identity.Caller;
import org.podlens.refusal.Refusal;
import org.podlens.settings.Setting;
import org.podlens.settings.Settings;

/** The agents who may see how the server is doing. Being one opens nobody's data. */
@ApplicationScoped
public class Operators {

    @Inject
    Settings settings;

    public void require(Caller caller) {
        if (!settings.get(Setting.OPERATORS).contains(caller.requireAgent().id())) {
            throw Refusal.denied();
        }
    }
}
