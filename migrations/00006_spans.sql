-- +goose Up

-- Each list in stretches of creation time, with how many it has in each. A total is their
-- sum, and a page far down a list is found by adding them up rather than by counting rows.
CREATE TABLE spans (
    listing text COLLATE "C",
    -- A list's first span starts at -infinity.
    starts  timestamptz,
    total   bigint NOT NULL,
    org_id  text COLLATE "C" NOT NULL,
    PRIMARY KEY (listing, starts)
) WITH (fillfactor = 70);

-- +goose StatementBegin
CREATE FUNCTION split_span() RETURNS trigger AS $$
DECLARE
    ends timestamptz := (SELECT min(starts) FROM spans WHERE listing = NEW.listing AND starts > NEW.starts);
BEGIN
    INSERT INTO spans SELECT NEW.listing, CASE WHEN part = 0 THEN NEW.starts ELSE min(created) END, count(*), NEW.org_id
    FROM (
        SELECT created, (row_number() OVER (ORDER BY created) - 1) / 500 AS part
        FROM resources WHERE listing = NEW.listing AND created >= NEW.starts AND created < coalesce(ends, 'infinity')
    ) r GROUP BY part
    ON CONFLICT (listing, starts) DO UPDATE SET total = excluded.total;
    RETURN NULL;
END
$$ LANGUAGE plpgsql;
-- +goose StatementEnd

CREATE TRIGGER split AFTER INSERT OR UPDATE ON spans FOR EACH ROW WHEN (NEW.total >= 1000) EXECUTE FUNCTION split_span();

INSERT INTO spans SELECT listing, '-infinity', total, org_id FROM totals;
DROP TABLE totals;
