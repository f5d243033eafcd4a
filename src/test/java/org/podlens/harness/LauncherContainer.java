package org.podlens.harness;

import org.jboss.arquillian.container.spi.client.container.ContainerConfiguration;
import org.jboss.arquillian.container.spi.client.container.DeployableContainer;
import org.jboss.arquillian.container.spi.client.protocol.ProtocolDescription;
import org.jboss.arquillian.container.spi.client.protocol.metadata.ProtocolMetaData;
import org.jboss.arquillian.core.spi.LoadableExtension;
import org.jboss.shrinkwrap.api.Archive;

/** Lets Arquillian run the server through the launcher, so that tests meet the configuration that users get. */
public final class LauncherContainer implements DeployableContainer<LauncherContainer.NoConfiguration> {

    private static final String ONLY_THE_WAR = "The launcher deploys the built WAR; tests bring no archive";

    @Override
    public Class<NoConfiguration> getConfigurationClass() {
        return NoConfiguration.class;
    }

    @Override
    public ProtocolDescription getDefaultProtocol() {
        return new ProtocolDescription("Local");
    }

    @Override
    public void start() {
        SharedServer.start();
    }

    @Override
    public void stop() {
        SharedServer.stop();
    }

    @Override
    public ProtocolMetaData deploy(Archive<?> archive) {
        throw new UnsupportedOperationException(ONLY_THE_WAR);
    }

    @Override
    public void undeploy(Archive<?> archive) {
        throw new UnsupportedOperationException(ONLY_THE_WAR);
    }

    /** System properties choose the server, because extra instances must follow the same choice. */
    public static final class NoConfiguration implements ContainerConfiguration {
        @Override
        public void validate() {}
    }

    /** Found through META-INF/services. */
    public static final class Registration implements LoadableExtension {
        @Override
        public void register(ExtensionBuilder builder) {
            builder.service(DeployableContainer.class, LauncherContainer.class);
        }
    }
}
