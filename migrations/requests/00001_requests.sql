-- +goose Up

CREATE TABLE requests (
    org_id      text COLLATE "C",
    id          text COLLATE "C",
    time        timestamptz NOT NULL,
    -- How much of the log the request could see.
    position    bigint NOT NULL,
    -- Both are empty if authentication failed.
    client_id   text NOT NULL,
    token_id    text NOT NULL,
    request_id  text NOT NULL,
    user_agent  text NOT NULL,
    method      text NOT NULL,
    endpoint    text NOT NULL,
    status      integer NOT NULL,
    duration_ms double precision NOT NULL,
    -- The user that a successful request was about, if it was about one.
    user_id     text NOT NULL,
    -- An erasure empties the rest.
    erased      boolean NOT NULL,
    path        text NOT NULL,
    request     text NOT NULL,
    response    text NOT NULL,
    warnings    text[],
    PRIMARY KEY (org_id, id)
);
CREATE INDEX requests_by_time ON requests USING brin (time) WITH (autosummarize = on);
CREATE INDEX requests_unauthenticated ON requests (org_id, id) WHERE client_id = '';

CREATE TABLE activity (
    hour     timestamptz,
    org_id   text COLLATE "C",
    requests bigint NOT NULL,
    errors   bigint NOT NULL,
    PRIMARY KEY (hour, org_id)
) WITH (fillfactor = 50);

-- Recent erasures, for requests that were still on their way here.
CREATE TABLE erasures (
    org_id   text COLLATE "C" PRIMARY KEY,
    position bigint NOT NULL,
    whole    boolean NOT NULL,
    time     timestamptz NOT NULL
);
