-- Replaced by a new random value whenever anything changes that decides who gets into the pod.
ALTER TABLE pod ADD COLUMN access_version VARCHAR(32) DEFAULT '' NOT NULL;

-- The access control resources that someone has changed, by the path of what they guard. The others are implied.
CREATE TABLE acr (
    path     VARCHAR(2048) ${bytewise} PRIMARY KEY,
    modified BIGINT NOT NULL,
    turtle   BYTEA  NOT NULL
);
