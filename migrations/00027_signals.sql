-- +goose Up

-- Recent Security Event Tokens that took effect, so that one sent again is recognised.
CREATE TABLE signals (
    id   text COLLATE "C" PRIMARY KEY,
    time timestamptz NOT NULL
);
CREATE INDEX signals_by_time ON signals (time);
