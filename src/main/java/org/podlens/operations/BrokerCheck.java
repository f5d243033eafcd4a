package org.podlens.operations;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Optional;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.HealthCheckResponse.Status;
import org.eclipse.microprofile.health.Startup;
import org.podlens.jobs.Courier;

/**
 * Whether the broker takes messages. This is neither readiness nor liveness: a node with no broker still serves every
 * read and write, and must not be taken out of service or restarted for it.
 */
@Startup
@ApplicationScoped
public class BrokerCheck implements HealthCheck {

    @Inject
    Courier courier;

    @Override
    public HealthCheckResponse call() {
        return new HealthCheckResponse("broker", courier.reachesBroker() ? Status.UP : Status.DOWN, Optional.empty());
    }
}
