-- +goose Up

-- Owners and the audit trail are made while projecting, so project everything again.
TRUNCATE commands, organizations, tokens, resources, documents, totals, members, events, revisions, webhooks, attempts,
    jobs, invitations, sessions, group_roles, announced_roles, public_keys, keyrings, key_versions, grants, holders,
    offboardings, erasures;
UPDATE checkpoints SET position = 0, time = 'epoch';

ALTER TABLE organizations ADD clients json NOT NULL DEFAULT '[]';
ALTER TABLE tokens ADD client_id text COLLATE "C" NOT NULL, ADD type text NOT NULL, ADD trust json, ADD used timestamptz;
ALTER TABLE totals ADD org_id text COLLATE "C" NOT NULL;

-- Each client has lists of its own.
ALTER TABLE resources DROP listing, ADD client_id text COLLATE "C" NOT NULL;
ALTER TABLE resources ADD listing text COLLATE "C" GENERATED ALWAYS AS (CASE WHEN NOT deprovisioned THEN client_id || kind END) STORED;
CREATE INDEX resources_by_creation ON resources (listing, created);
CREATE INDEX resources_by_change ON resources (listing, modified);

-- What the product keeps with a user or a group.
CREATE TABLE metadata (
    id       text COLLATE "C" PRIMARY KEY,
    metadata json NOT NULL
);

CREATE TABLE admin_keys (
    id     text COLLATE "C" PRIMARY KEY,
    -- Empty for a key of the whole installation.
    org_id text COLLATE "C" NOT NULL,
    hash   bytea NOT NULL,
    key    json NOT NULL
);
CREATE INDEX admin_keys_by_hash ON admin_keys (hash);

-- Links into the portal and the console, and the visits that they began.
CREATE TABLE passes (
    id      text COLLATE "C" PRIMARY KEY,
    org_id  text COLLATE "C" NOT NULL,
    hash    bytea NOT NULL,
    expires timestamptz NOT NULL,
    pass    json NOT NULL
);
CREATE INDEX passes_by_hash ON passes (hash);
CREATE INDEX passes_by_org ON passes (org_id, id);

-- One row for each event that an admin or the portal caused.
CREATE TABLE audit (
    position   bigint PRIMARY KEY,
    time       timestamptz NOT NULL,
    org_id     text COLLATE "C" NOT NULL,
    actor_type text NOT NULL,
    actor_id   text COLLATE "C" NOT NULL,
    action     text NOT NULL,
    subject    text COLLATE "C" NOT NULL
);
CREATE INDEX audit_by_org ON audit (org_id, position);
CREATE INDEX audit_by_subject ON audit (subject);

ALTER FUNCTION forget RENAME TO forget_resources;

-- +goose StatementBegin
CREATE FUNCTION forget(ids text[]) RETURNS void AS $$
BEGIN
    PERFORM forget_resources(ids);
    DELETE FROM metadata WHERE id = ANY(ids);
END
$$ LANGUAGE plpgsql;
-- +goose StatementEnd
