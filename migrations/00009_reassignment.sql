-- +goose Up

-- The first externalId that a user has had since last being active. It may be empty until that changes.
ALTER TABLE resources ADD former_external_id text NOT NULL DEFAULT '';

UPDATE resources r SET former_external_id = coalesce((
    SELECT attributes->>'externalId' FROM revisions
    WHERE subject = r.id AND attributes->>'externalId' <> '' AND sequence >= (
        SELECT max(sequence) FROM revisions WHERE subject = r.id AND sequence <= (
            SELECT max(sequence) FROM events WHERE subject = r.id AND type IN ('user.created', 'user.deactivated')))
    ORDER BY sequence LIMIT 1), '')
WHERE kind = 'User' AND NOT active AND NOT deprovisioned;

-- Set while the current version is known to someone whose account has gone to another person.
ALTER TABLE keyrings ADD rotation_due boolean NOT NULL DEFAULT false;
CREATE INDEX keyrings_due ON keyrings (org_id) WHERE rotation_due;
