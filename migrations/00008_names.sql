-- +goose Up

-- A name is also looked up without its outer white space, and a user's without the 32 hex
-- digits of Entra's soft delete. This adds those keys, as the projector now computes them.
WITH spaces (chars) AS (
    SELECT E' \t\n\x0B\f\r\u0085\u00A0\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200A\u2028\u2029\u202F\u205F\u3000'
), names AS (
    SELECT r.id, r.org_id, r.kind, attribute, (SELECT search->attribute->0->>0 FROM documents WHERE id = r.id) AS folded
    FROM resources r, LATERAL (SELECT CASE r.kind WHEN 'User' THEN 'username' ELSE 'displayname' END) a (attribute)
), added AS (
    SELECT id, array_agg((('x' || left(encode(sha256(convert_to(org_id || kind || ' ' || attribute || ' ' || key, 'UTF8')), 'hex'), 16))::bit(64) >> 1)::bigint) AS keys
    FROM names, spaces, LATERAL (VALUES
        (btrim(folded, chars)),
        (CASE kind WHEN 'User' THEN btrim(substring(btrim(folded, chars) COLLATE "C" FROM '^[0-9a-f]{32}(.+)$'), chars) END)
    ) k (key)
    WHERE key <> folded GROUP BY id
)
UPDATE documents SET lookups = lookups || added.keys FROM added WHERE documents.id = added.id;
