-- +goose Up

-- The guard of each client but the default one, by id.
ALTER TABLE organizations ADD client_guards jsonb NOT NULL DEFAULT '{}';
