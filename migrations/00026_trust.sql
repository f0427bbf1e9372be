-- +goose Up

-- The token endpoint has no slug, so it finds the issuers that a client trusts by the client's id.
CREATE INDEX tokens_of_trust ON tokens (client_id) WHERE type = 'federated' AND revoked IS NULL;
