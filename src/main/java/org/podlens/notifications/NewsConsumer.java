package org.podlens.notifications;

import jakarta.ejb.ActivationConfigProperty;
import jakarta.ejb.MessageDriven;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import jakarta.jms.JMSException;
import jakarta.jms.Message;
import jakarta.jms.MessageListener;
import java.util.logging.Logger;
import org.podlens.refusal.Faults;

/** Each node's own subscription to the news. One session, so that the news keeps its order. */
@MessageDriven(
        activationConfig = {
            @ActivationConfigProperty(propertyName = "destinationLookup", propertyValue = News.TOPIC),
            @ActivationConfigProperty(propertyName = "destinationType", propertyValue = "jakarta.jms.Topic"),
            @ActivationConfigProperty(propertyName = "maxSession", propertyValue = "1")
        })
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class NewsConsumer implements MessageListener {
    private static final Logger LOG = Logger.getLogger(NewsConsumer.class.getName());

    @Inject
    Announcer announcer;

    @Override
    public void onMessage(Message message) {
        try {
            announcer.hear(Stored.read(message.getBody(String.class), News.class));
        } catch (JMSException | RuntimeException e) {
            LOG.warning("A message from another node is unreadable: " + Faults.nameOf(e));
        }
    }
}
