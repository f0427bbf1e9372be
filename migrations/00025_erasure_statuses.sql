-- +goose Up

CREATE INDEX events_of_erasures ON events (org_id, subject) WHERE type IN ('user.erased', 'organization.erased');

-- Every erasure, finished or not. It is read off the events that an erasure leaves, so it stores nothing more
-- about anybody. The erasures of an organization's users end with the organization.
CREATE VIEW erasure_statuses AS
SELECT e.id, e.org_id, e.completed,
    (SELECT time FROM events
        WHERE subject = e.id AND type IN ('user.sessions_revoked', 'organization.deleted') ORDER BY sequence LIMIT 1) AS requested
FROM (
    SELECT id, org_id, NULL::timestamptz AS completed FROM erasures
    UNION ALL
    SELECT subject, org_id, time FROM events WHERE type IN ('user.erased', 'organization.erased')
) e
WHERE e.id = e.org_id OR (SELECT deleted FROM organizations WHERE id = e.org_id) IS NOT TRUE;
