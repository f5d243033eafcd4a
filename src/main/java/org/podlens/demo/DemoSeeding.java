package org.podlens.demo;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.annotation.PostConstruct;
import jakarta.ejb.DependsOn;
import jakarta.ejb.Singleton;
import jakarta.ejb.Startup;
import jakarta.inject.Inject;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.podlens.audit.Trail;
import org.podlens.identity.Agent;
import org.podlens.identity.demo.DemoAccount;
import org.podlens.provision.Provisioning;
import org.podlens.settings.BaseUrl;
import org.podlens.settings.Setting;
import org.podlens.settings.Settings;
import org.podlens.storage.Content;
import org.podlens.storage.Pod;
import org.podlens.storage.Pods;
import org.podlens.storage.Precondition;
import org.podlens.storage.ResourcePath;
import org.podlens.storage.Writer;
import org.podlens.views.Bindings;
import org.podlens.views.Definition;
import org.podlens.views.Language;
import org.podlens.views.Registered;
import org.podlens.views.Registry;
import org.podlens.views.Selection;

/** Runs at each start of a demo, and leaves alone what an earlier start made or its users have changed since. */
@Singleton
@Startup
@DependsOn("Migrations")
public class DemoSeeding {

    @Inject
    Settings settings;

    @Inject
    Pods pods;

    @Inject
    Writer writer;

    @Inject
    Provisioning provisioning;

    @Inject
    Registry registry;

    @Inject
    Bindings bindings;

    @Inject
    Trail trail;

    @PostConstruct
    void seed() {
        if (!settings.get(Setting.DEMO) || !settings.baseUrl().isLoopback()) {
            return;
        }
        pods.holdCreation();
        boolean first = pods.find(DemoAccount.ALICE.podName()).isEmpty();
        for (DemoAccount account : DemoAccount.values()) {
            providePod(account);
        }
        if (first) {
            addSamples(agentOf(DemoAccount.ALICE));
        }
    }

    private void providePod(DemoAccount account) {
        Agent agent = agentOf(account);
        Optional<Pod> old = pods.find(account.podName());
        if (old.filter(pod -> agent.is(pod.owner())).isPresent()) {
            return;
        }
        // The accounts' WebIDs hold the base URL, so they move when the same data is served on another port.
        old.ifPresent(pod -> trail.transfer(pod.owner(), agent.id()));
        old.ifPresentOrElse(pod -> pods.transfer(pod, agent.id()), () -> pods.create(account.podName(), agent));
        provisioning.writeProfile(pods.find(account.podName()).orElseThrow(), agent);
    }

    private void addSamples(Agent alice) {
        for (String name : List.of("account.json", "health.json", "contact.json")) {
            put(alice, "/alice/samples/" + name, new Content("application/json", sample(name)));
        }
        if (!settings.get(Setting.REGISTRY_ALLOW_LIST).contains(alice.id())) {
            return;
        }
        Selection selection = new Selection(
                Language.GRAPHQL,
                new String(sample("spending.schema.graphql"), UTF_8),
                new String(sample("spending.graphql"), UTF_8));
        Registered spending = registry.register(
                alice,
                new Definition("Spending", "When, how much and on what; no account details", "budgeting", selection));
        bindings.bind(
                alice,
                spending.id(),
                ResourcePath.parse("/alice/samples/account.json"),
                ResourcePath.parse("/alice/samples/shared/spending.json"));
    }

    private void put(Agent author, String path, Content content) {
        writer.put(author, ResourcePath.parse(path), content, Precondition.NONE);
    }

    private Agent agentOf(DemoAccount account) {
        BaseUrl base = settings.baseUrl();
        return Agent.of(account.webId(base), DemoAccount.issuer(base), account.podName());
    }

    private static byte[] sample(String name) {
        try (InputStream in = Objects.requireNonNull(DemoSeeding.class.getResourceAsStream("/demo/" + name))) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
