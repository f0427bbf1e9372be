-- +goose Up

-- A user's newest event of each of some types since a time, with when each webhook delivered it.
-- Providers often send a signal about a leaver. Once the product has been told, that must not reopen the receipt.
-- +goose StatementBegin
CREATE OR REPLACE FUNCTION offboarding_events(leaver text, since timestamptz, types text[]) RETURNS json STABLE LANGUAGE plpgsql AS $$
DECLARE
    told timestamptz := coalesce((SELECT announced FROM offboardings WHERE user_id = leaver), 'infinity');
BEGIN
    RETURN (
        SELECT json_agg(json_build_object(
            'Sequence', sequence::text, 'Type', type, 'Time', time,
            'Delivered', (SELECT json_object_agg(webhook_id, time) FROM deliveries WHERE sequence = e.sequence)
        ) ORDER BY sequence DESC)
        FROM (
            SELECT DISTINCT ON (type) sequence, type, time FROM (SELECT sequence, type, time, details FROM events WHERE subject = leaver OFFSET 0) e
            WHERE type = ANY(types) AND time >= since AND (time <= told OR details->>'reason' IS NULL) ORDER BY type, sequence DESC) e);
END
$$;
-- +goose StatementEnd
