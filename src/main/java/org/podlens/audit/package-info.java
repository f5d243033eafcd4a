/** What happened, to whose data, and by whom. An event commits with its change, and the outbox then takes it to the JMS topic and to whoever observes {@code Relayed}. */
@NullMarked
package org.podlens.audit;

import org.jspecify.annotations.NullMarked;
