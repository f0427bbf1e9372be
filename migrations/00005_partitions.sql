-- +goose Up

ALTER TABLE organizations ADD partition integer NOT NULL DEFAULT 0;

-- The partition that a slug's organizations are in, now and after any deletion.
CREATE TABLE placements (
    slug      text COLLATE "C" PRIMARY KEY,
    partition integer NOT NULL
);

-- One row.
CREATE TABLE master_key (
    fingerprint text NOT NULL
);
INSERT INTO master_key VALUES ('');

-- The W3C traceparent of a request that was traced.
ALTER TABLE events ADD trace text;

-- Positions order actions only within a partition.
DROP INDEX audit_by_org;
CREATE INDEX audit_by_org ON audit (org_id, time, position);
CREATE INDEX audit_by_time ON audit (time, position);

CREATE INDEX offboardings_by_cut ON offboardings (cut);
