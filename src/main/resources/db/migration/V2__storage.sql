-- Rows that exist only to be locked, for work that no other row serialises.
CREATE TABLE named_lock (
    name VARCHAR(40) PRIMARY KEY
);
INSERT INTO named_lock (name) VALUES ('pods'), ('registry');

CREATE TABLE pod (
    name    VARCHAR(63)  PRIMARY KEY,
    owner   VARCHAR(500) NOT NULL,
    created BIGINT       NOT NULL
);
CREATE INDEX pod_by_owner ON pod (owner);

-- Paths are ASCII and sort bytewise, so that all that lies under a container is one range of the key.
CREATE TABLE resource (
    path         VARCHAR(2048) ${bytewise} PRIMARY KEY,
    parent       VARCHAR(2048) ${bytewise},
    kind         VARCHAR(20)   NOT NULL,
    creator      VARCHAR(500),
    modified     BIGINT        NOT NULL,
    etag         VARCHAR(32)   NOT NULL,
    content_type VARCHAR(255)  NOT NULL,
    content_size INTEGER       NOT NULL,
    content      BYTEA,
    chunks_id    VARCHAR(36),
    origin_path  VARCHAR(2048) ${bytewise},
    origin_etag  VARCHAR(32),
    origin_terms VARCHAR(100),
    vacancy      VARCHAR(1000)
);
CREATE INDEX resource_by_parent ON resource (parent);

-- Content too large for its resource's row. Chunks never change: a new content has a new chunks_id.
CREATE TABLE chunk (
    id      VARCHAR(50) ${bytewise} PRIMARY KEY,
    content BYTEA NOT NULL
);
