package org.podlens.views.making;

import jakarta.ejb.Stateless;
import jakarta.inject.Inject;
import java.util.List;
import org.podlens.jobs.Lane;
import org.podlens.jobs.Outbox;
import org.podlens.views.bindings.Binding;
import org.podlens.views.bindings.ChangingBindings;

/** Queues the making of the views that move with the date, so that their subscribers hear of a change. */
@Stateless
public class NewDay {

    private static final int BATCH_SIZE = 200;

    @Inject
    ChangingBindings changing;

    @Inject
    SharedBasis basis;

    @Inject
    Outbox outbox;

    /** Returns whether there may be more. */
    public boolean queueSome() {
        List<Binding> due = changing.takeForDay(basis.today(), BATCH_SIZE);
        outbox.add(due.stream()
                .map(binding -> RemakeHandler.making(binding, Lane.BULK))
                .toList());
        return !due.isEmpty();
    }
}
