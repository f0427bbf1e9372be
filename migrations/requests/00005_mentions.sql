-- +goose Up

-- The ids of all whom a request is about, with spaces between them. An erasure works them out, and empties a request that is left with NULL.
ALTER TABLE requests ADD mentions text;
