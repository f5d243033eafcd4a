CREATE TABLE job (
    id       VARCHAR(36)  PRIMARY KEY,
    lane     VARCHAR(10)  NOT NULL,
    kind     VARCHAR(40)  NOT NULL,
    subject  VARCHAR(100) NOT NULL,
    argument VARCHAR      NOT NULL,
    created  BIGINT       NOT NULL,
    due      BIGINT       NOT NULL,
    failures INTEGER      NOT NULL,
    fault    VARCHAR(200)
);
CREATE INDEX job_by_due ON job (due);
CREATE INDEX job_by_subject ON job (subject);
