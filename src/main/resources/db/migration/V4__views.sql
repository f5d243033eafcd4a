CREATE TABLE view_definition (
    id          VARCHAR(36)  PRIMARY KEY,
    ordinal     BIGINT       NOT NULL UNIQUE,
    name        VARCHAR(255) NOT NULL UNIQUE,
    description VARCHAR,
    purpose     VARCHAR,
    language    VARCHAR(20)  NOT NULL,
    schema_text VARCHAR,
    query_text  VARCHAR      NOT NULL
);

-- A binding holds its own copy of the definition, which may leave the registry.
CREATE TABLE view_binding (
    id              VARCHAR(36)   PRIMARY KEY,
    pod             VARCHAR(63)   NOT NULL REFERENCES pod (name),
    source          VARCHAR(2048) ${bytewise} NOT NULL REFERENCES resource (path),
    destination     VARCHAR(2048) ${bytewise} NOT NULL UNIQUE,
    definition_id   VARCHAR(36)   NOT NULL,
    definition_name VARCHAR(255)  NOT NULL,
    language        VARCHAR(20)   NOT NULL,
    schema_text     VARCHAR,
    query_text      VARCHAR       NOT NULL
);
CREATE INDEX view_binding_by_source ON view_binding (source);
CREATE INDEX view_binding_by_pod ON view_binding (pod);
