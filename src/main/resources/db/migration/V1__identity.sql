-- Times are milliseconds since the epoch.

-- The primary key decides which node's key stands when several make one at once.
CREATE TABLE signing_key (
    purpose    VARCHAR(64)   NOT NULL,
    generation INTEGER       NOT NULL,
    jwk        VARCHAR(8192) NOT NULL,
    created_at BIGINT        NOT NULL,
    PRIMARY KEY (purpose, generation)
);

-- DPoP proofs that have been used, by a hash of their key and jti.
CREATE TABLE spent_proof (
    digest     VARCHAR(43) NOT NULL PRIMARY KEY,
    keep_until BIGINT      NOT NULL
);

CREATE INDEX spent_proof_by_age ON spent_proof (keep_until);
