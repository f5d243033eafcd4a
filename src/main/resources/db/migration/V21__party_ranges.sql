INSERT INTO named_lock (name) VALUES ('party-ranges');

-- noted is the state that the checksum of the row's range stands for, and is empty for a new row. The database itself
-- works out which rows have changed since, so it also finds those that the old nodes of a rolling upgrade write.
ALTER TABLE credential_party ADD COLUMN noted VARCHAR(10) ${bytewise} DEFAULT '' NOT NULL;
ALTER TABLE credential_party ADD COLUMN changed BOOLEAN GENERATED ALWAYS AS (state <> noted) ${stored};
CREATE INDEX party_by_change ON credential_party (changed, agent, number);

-- The party rows of an agent who has many, cut into ranges by number. A range ends where the agent's next one starts.
CREATE TABLE party_range (
    agent    VARCHAR(22) ${bytewise} NOT NULL,
    lowest   BIGINT      NOT NULL,
    checksum BIGINT      NOT NULL,
    PRIMARY KEY (agent, lowest)
);
