-- +goose Up

-- A restore leaves out the version numbers that may have been used since its backup. So a keyring
-- lists its versions, and holders.through and holders.wraps go by the place in that list.
ALTER TABLE keyrings ALTER version TYPE bigint, ADD versions bigint[] NOT NULL DEFAULT '{1}', ADD skipped bigint NOT NULL DEFAULT 0;
UPDATE keyrings SET versions = ARRAY(SELECT generate_series(1, version));
ALTER TABLE key_versions ALTER version TYPE bigint;
