-- +goose Up

-- The fingerprint of the master key that made the link, or empty if that is not known.
ALTER TABLE invitations ADD sealed_with text NOT NULL DEFAULT '';
