package org.podlens.jobs;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.jms.ConnectionFactory;
import jakarta.jms.DeliveryMode;
import jakarta.jms.Destination;
import jakarta.jms.JMSContext;
import java.util.List;
import javax.naming.InitialContext;
import javax.naming.NamingException;

/** Sends job ids to their lane's queue, as text, separated by spaces. */
@ApplicationScoped
public class Broker {

    public void send(Lane lane, List<String> ids) {
        try (JMSContext context =
                lookUp(ConnectionFactory.class, "jms/podlens/connections").createContext()) {
            // The outbox outlives the broker, so the broker need not write the message down.
            context.createProducer()
                    .setDeliveryMode(DeliveryMode.NON_PERSISTENT)
                    .send(lookUp(Destination.class, lane.queue()), String.join(" ", ids));
        }
    }

    /** Not {@code @Resource(lookup)}, whose names WildFly reads relative to the module. */
    @SuppressWarnings("BanJNDI") // The names are our own constants.
    private static <T> T lookUp(Class<T> type, String name) {
        try {
            return type.cast(InitialContext.doLookup(name));
        } catch (NamingException e) {
            throw new IllegalStateException("The server has no JMS resource named " + name, e);
        }
    }
}
