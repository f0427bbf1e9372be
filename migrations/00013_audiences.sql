-- +goose Up

-- Who has used each issuer and audience of Security Event Tokens. Only webhooks
-- that the first release made can share one.
CREATE TABLE audiences (
    key    text COLLATE "C",
    -- Empty for the webhooks of all organizations.
    org_id text COLLATE "C",
    PRIMARY KEY (key, org_id)
);

INSERT INTO audiences (key, org_id)
SELECT DISTINCT encode(sha256(convert_to((config->'set'->>'issuer') || ' ' || (config->'set'->>'audience'), 'UTF8')), 'hex'), org_id
FROM webhooks WHERE config->>'set' IS NOT NULL;
