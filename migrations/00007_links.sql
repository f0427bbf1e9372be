-- +goose Up

-- The groups that a user is in, however nested. The planner inlines it.
CREATE FUNCTION groups_above(text) RETURNS TABLE (id text, direct boolean) STABLE LANGUAGE sql AS $$
    WITH RECURSIVE above (id, direct) AS (
        SELECT group_id, true FROM members WHERE member_id = $1
        UNION SELECT unnest(ARRAY(SELECT group_id FROM members WHERE member_id = above.id)), false FROM above)
    SELECT id, bool_or(direct) FROM above GROUP BY id
$$;

-- Postgres sets up every subquery of a statement each time, even one that it never runs.
-- As functions, these two cost only the replies that have such a link.

-- +goose StatementBegin
CREATE FUNCTION group_links(user_id text) RETURNS json STABLE LANGUAGE plpgsql AS $$
BEGIN
    RETURN (
        SELECT json_agg(json_build_object('Kind', 'Group', 'ID', g.id, 'Display', l.display, 'Indirect', NOT g.direct) ORDER BY l.id)
        FROM groups_above(user_id) g, LATERAL (SELECT id, display FROM resources WHERE id = g.id OFFSET 0) l);
END
$$;

CREATE FUNCTION manager_link(manager text, client text) RETURNS json STABLE LANGUAGE plpgsql AS $$
BEGIN
    RETURN (
        SELECT json_build_object('Kind', kind, 'ID', id, 'Display', (SELECT attributes->>'displayName' FROM documents WHERE id = l.id))
        FROM resources l WHERE id = manager AND client_id = client AND kind = 'User' AND NOT deprovisioned);
END
$$;
-- +goose StatementEnd
