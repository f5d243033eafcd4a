-- The audit trail. An id starts with the event's time, so ids are the order. WebIDs are indexed as digests.
CREATE TABLE event (
    id       VARCHAR(36)   ${bytewise} PRIMARY KEY,
    name     VARCHAR(40)   ${bytewise} NOT NULL,
    owner    VARCHAR(22)   ${bytewise},
    agent    VARCHAR(22)   ${bytewise},
    resource VARCHAR(2048) ${bytewise},
    times    INTEGER       NOT NULL,
    facts    VARCHAR       NOT NULL
);
CREATE INDEX event_by_owner ON event (owner, id);
CREATE INDEX event_by_name ON event (owner, name, id);
CREATE INDEX event_by_agent ON event (owner, agent, id);
CREATE INDEX event_by_resource ON event (owner, resource, id);

ALTER TABLE job ALTER COLUMN lane SET DATA TYPE VARCHAR(20);

-- When a grant expires, for as long as that is still to be announced.
ALTER TABLE credential ADD COLUMN lapse BIGINT;
UPDATE credential SET lapse = expires WHERE kind = 'GRANT' AND state = 'OPEN';
CREATE INDEX credential_by_lapse ON credential (lapse);

INSERT INTO named_lock (name) VALUES ('subscriptions');

-- not_before is both the pause after a failure and the claim of the node that is sending.
CREATE TABLE subscription (
    id         VARCHAR(36)   ${bytewise} PRIMARY KEY,
    subscriber VARCHAR(22)   ${bytewise} NOT NULL,
    storage    VARCHAR(2048) ${bytewise},
    terms      VARCHAR       NOT NULL,
    not_before BIGINT        NOT NULL,
    failures   INTEGER       NOT NULL
);
CREATE INDEX subscription_by_subscriber ON subscription (subscriber, id);
CREATE INDEX subscription_by_storage ON subscription (storage);

-- A webhook call that is due, or the record of one that has failed. due is NULL once it is delivered or given up.
CREATE TABLE delivery (
    id           VARCHAR(36)   ${bytewise} PRIMARY KEY,
    subscription VARCHAR(36)   ${bytewise} NOT NULL REFERENCES subscription (id) ON DELETE CASCADE,
    event        VARCHAR(36)   ${bytewise} NOT NULL,
    resource     VARCHAR(2048) ${bytewise},
    body         VARCHAR       NOT NULL,
    created      BIGINT        NOT NULL,
    due          BIGINT,
    delivered    BOOLEAN       NOT NULL,
    attempts     INTEGER       NOT NULL,
    failed       BIGINT,
    response     VARCHAR
);
CREATE INDEX delivery_by_due ON delivery (subscription, due, event);
CREATE INDEX delivery_by_failure ON delivery (subscription, failed);
CREATE INDEX delivery_by_age ON delivery (created);
