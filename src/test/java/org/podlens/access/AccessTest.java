package org.podlens.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.podlens.access.Mode.READ;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.podlens.grants.ActiveGrants;
import org.podlens.identity.Agent;
import org.podlens.identity.Caller;
import org.podlens.platform.refusal.Refusal;
import org.podlens.storage.ResourcePath;
import org.podlens.storage.pods.ResourceStore;

class AccessTest extends PodWithPolicies {

    @Test
    void aNewPodIsItsOwnersAloneButForHerProfile() {
        ResourcePath note = save("note", owner);

        assertThat(access.at(note).modesOf(owner)).containsExactly(Mode.values());
        assertThat(access.at(note).modesOf(BOB)).isEmpty();
        assertThat(access.at(path("")).modesOf(Caller.ANONYMOUS)).isEmpty();
        assertThat(access.at(path("card")).modesOf(Caller.ANONYMOUS)).containsExactly(READ);
        assertThat(access.at(ResourcePath.parse("/no-pod/note")).modesOf(owner)).isEmpty();
    }

    @Test
    void aContainersOwnPoliciesStopAtItAndItsMemberPoliciesStartBelowIt() {
        List<ResourcePath> paths =
                List.of(save("own/note", owner), save("members/deep/note", owner), path("own/"), path("members/"));
        setPolicies(path("own/"), "acp:accessControl " + BOB_READS);
        setPolicies(path("members/"), "acp:memberAccessControl " + BOB_READS);

        assertThat(access.readable(BOB, paths)).containsExactlyInAnyOrder(path("own/"), path("members/deep/note"));
    }

    @Test
    void aWithdrawalHoldsAtOnceThoughTheOldPoliciesWereCached() {
        ResourcePath note = save("note", owner);
        setPolicies(note, "acp:accessControl " + BOB_READS);
        Gate before = access.at(note);
        assertThat(before.modesOf(BOB)).containsExactly(READ);
        assertThat(access.stillHolds(before)).isTrue();
        assertThat(gateOfEntry(before)).isPresent();

        setPolicies(note, "acp:accessControl []");

        assertThat(access.at(note).modesOf(BOB)).isEmpty();
        assertThat(access.stillHolds(before)).isFalse();
        assertThat(gateOfEntry(before)).isEmpty();
    }

    @Test
    void whatIsMadeWhereSomethingWasRemovedFindsNoOldPolicies() {
        ResourcePath note = save("folder/note", owner);
        setPolicies(note, "acp:accessControl " + BOB_READS);
        assertThat(access.at(note).modesOf(BOB)).containsExactly(READ);

        write(owner, write -> node.get(AcrStore.class).removeFrom(write, path("folder/")));

        assertThat(access.at(note).modesOf(BOB)).isEmpty();
    }

    @Test
    void aDenialOfTheCreatorHoldsAgainstWhoeverMadeTheResource() {
        List<ResourcePath> notes = List.of(save("in/bobs", BOB), save("in/hers", owner));
        setPolicies(
                path("in/"),
                "acp:memberAccessControl " + BOB_READS
                        + ", [ acp:apply [ acp:deny acl:Read; acp:allOf [ acp:agent acp:CreatorAgent ] ] ]");

        assertThat(access.readable(BOB, notes)).containsExactly(path("in/hers"));
    }

    @Test
    void onlyTheOwnerPassesForTheOwner() {
        access.requireOwner(owner, path("note"));

        assertThatThrownBy(() -> access.requireOwner(BOB, path("note")))
                .hasFieldOrPropertyWithValue("reason", Refusal.Reason.DENIED);
        assertThatThrownBy(() -> access.requireOwner(owner, ResourcePath.parse("/no-pod/note")))
                .hasFieldOrPropertyWithValue("reason", Refusal.Reason.DENIED);
    }

    @Test
    void aCallerWhoHasWaitedKeepsOnlyTheGrantsThatAreStillInForce() {
        Consent active = new Consent("active", owner, Set.of(READ), List.of(path("a")), false, List.of());
        Consent revoked = new Consent("revoked", owner, Set.of(READ), List.of(path("b")), false, List.of());
        access.grants = new ActiveGrants() {
            @Override
            public boolean holds(Consent consent, Agent recipient) {
                return consent.equals(active);
            }
        };

        Agent afresh = access.afresh(BOB.presenting(List.of(active, revoked))).requireAgent();

        assertThat(afresh.presented()).containsExactly(active);
        assertThat(access.readable(afresh, List.of(path("a"), path("b")))).containsExactly(path("a"));
        assertThat(access.afresh(Caller.ANONYMOUS)).isSameAs(Caller.ANONYMOUS);
    }

    @Test
    void aReadIsRepeatedUntilThePoliciesHoldStillAndNotForEver() {
        var results = new ArrayList<>(List.of(Optional.<String>empty(), Optional.of("steady")));

        assertThat(Access.untilSteady(() -> results.remove(0))).isEqualTo("steady");
        assertThatThrownBy(() -> Access.untilSteady(Optional::empty))
                .hasFieldOrPropertyWithValue("reason", Refusal.Reason.UNAVAILABLE);
    }

    private Optional<Gate> gateOfEntry(Gate gate) {
        return gate.of(node.get(ResourceStore.class).find(gate.path()).orElseThrow());
    }
}
