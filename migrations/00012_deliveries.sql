-- +goose Up

-- When a webhook first delivered an event that ends a user's access. Unlike attempts, these are kept.
CREATE TABLE deliveries (
    sequence   bigint,
    webhook_id text COLLATE "C",
    -- NULL while every attempt has failed.
    time       timestamptz,
    PRIMARY KEY (sequence, webhook_id)
);
CREATE INDEX deliveries_by_webhook ON deliveries (webhook_id);

-- The place from which on a webhook's deliveries are in that table.
ALTER TABLE webhooks ADD itemized_from json NOT NULL DEFAULT '{}';
UPDATE webhooks SET itemized_from = place;
