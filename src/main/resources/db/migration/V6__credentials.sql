INSERT INTO named_lock (name) VALUES ('credentials');

-- A credential's number orders the lists, and is its place in the revocation lists.
CREATE SEQUENCE credential_number;

CREATE TABLE credential (
    number         BIGINT       PRIMARY KEY,
    id             VARCHAR(36)  NOT NULL UNIQUE,
    kind           VARCHAR(10)  NOT NULL,
    creator        VARCHAR(500) NOT NULL,
    creator_issuer VARCHAR      NOT NULL,
    creator_client VARCHAR,
    recipient      VARCHAR(500),
    issued         BIGINT       NOT NULL,
    expires        BIGINT       NOT NULL,
    state          VARCHAR(10)  NOT NULL,
    document       BYTEA        NOT NULL
);
CREATE INDEX credential_by_state ON credential (state, number);

-- A narrow row for each of a credential's parties, which is all that a search reads. WebIDs stand here as digests.
CREATE TABLE credential_party (
    agent    VARCHAR(22) ${bytewise} NOT NULL,
    number   BIGINT      NOT NULL REFERENCES credential (number),
    other    VARCHAR(22) ${bytewise} NOT NULL,
    creates  BOOLEAN     NOT NULL,
    receives BOOLEAN     NOT NULL,
    kind     VARCHAR(10) ${bytewise} NOT NULL,
    state    VARCHAR(10) ${bytewise} NOT NULL,
    issued   BIGINT      NOT NULL,
    expires  BIGINT      NOT NULL,
    revoked  BIGINT      NOT NULL,
    PRIMARY KEY (agent, number)
);
CREATE INDEX party_by_state ON credential_party (agent, kind, state, number);
CREATE INDEX party_by_other ON credential_party (agent, other, number);

-- The digests of the resources and purposes that a credential names.
CREATE TABLE credential_term (
    digest VARCHAR(22) ${bytewise} NOT NULL,
    number BIGINT      NOT NULL REFERENCES credential (number),
    PRIMARY KEY (digest, number)
);
