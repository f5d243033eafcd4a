package org.podlens.views.bindings;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import jakarta.persistence.TypedQuery;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.podlens.platform.encryption.Encrypter;
import org.podlens.platform.encryption.PodKeys;
import org.podlens.storage.ResourcePath;
import org.podlens.views.definitions.Definition;
import org.podlens.views.definitions.DefinitionColumns;
import org.podlens.views.definitions.DefinitionText;

@Entity
@Table(name = "view_binding")
public class BindingRow extends DefinitionColumns {

    @Id
    String id = "";

    String pod = "";
    String source = "";
    String destination = "";

    @Column(name = "definition_id")
    @Nullable
    String definitionId;

    @Column(name = "definition_name")
    String definitionName = "";

    @Nullable
    String description;

    @Nullable
    String purpose;

    int revision;

    @Column(name = "grant_id")
    @Nullable
    String grantId;

    @Column(name = "pseudonym_key")
    byte @Nullable [] pseudonymKey;

    @Nullable
    String custodian;

    /** False while no source has ever been skipped. */
    @Column(name = "may_skip")
    boolean maySkip;

    /** Null unless the definition reads the clock. */
    @Column(name = "queued_day")
    @Nullable
    Long queuedDay;

    boolean encrypted;

    /** {@link BindingSecrets}, where the row is encrypted. Their own columns are then blank. */
    byte @Nullable [] secrets;

    /** {@code day} is today, for a definition that reads the clock. */
    void define(Bindable bindable, Optional<LocalDate> day, PodKeys keys) {
        Definition definition = bindable.definition();
        DefinitionText selection = definition.selection();
        byte[] key = Objects.requireNonNullElseGet(
                readSecrets(keys).pseudonymKey(), () -> PseudonymKey.random().bytes());
        definitionId = bindable.registryId().orElse(null);
        queuedDay = day.map(LocalDate::toEpochDay).orElse(null);
        select(selection);
        store(
                new BindingSecrets(
                        definition.name(),
                        definition.description(),
                        definition.purpose(),
                        selection.schema(),
                        selection.query(),
                        key),
                keys);
    }

    void encrypt(PodKeys keys) {
        store(readSecrets(keys), keys);
    }

    private void store(BindingSecrets given, PodKeys keys) {
        Encrypter encrypter = keys.encrypterFor(pod);
        encrypted = encrypter.encrypts();
        secrets = encrypted ? encrypter.bytes(place(), given.toJson()) : null;
        BindingSecrets readable = encrypted ? BindingSecrets.BLANK : given;
        definitionName = readable.name();
        description = readable.description();
        purpose = readable.purpose();
        pseudonymKey = readable.pseudonymKey();
        select(selectionWith(readable));
    }

    private BindingSecrets readSecrets(PodKeys keys) {
        if (encrypted) {
            return BindingSecrets.parse(keys.decrypt(pod, place(), Objects.requireNonNull(secrets)));
        }
        DefinitionText selection = selection();
        return new BindingSecrets(
                definitionName, description, purpose, selection.schema(), selection.query(), pseudonymKey);
    }

    private DefinitionText selectionWith(BindingSecrets texts) {
        DefinitionText stored = selection();
        return new DefinitionText(stored.language(), texts.schema(), texts.query(), stored.formats());
    }

    private String place() {
        return "binding " + id + " " + source + " " + destination;
    }

    static List<Binding> all(TypedQuery<BindingRow> query, PodKeys keys) {
        return query.getResultList().stream().map(row -> row.toBinding(keys)).toList();
    }

    Binding toBinding(PodKeys keys) {
        BindingSecrets plain = readSecrets(keys);
        return new Binding(
                id,
                ResourcePath.stored(source),
                ResourcePath.stored(destination),
                Optional.ofNullable(definitionId),
                new Definition(plain.name(), plain.description(), plain.purpose(), selectionWith(plain)),
                revision,
                Optional.ofNullable(grantId),
                new PseudonymKey(plain.pseudonymKey()));
    }
}
