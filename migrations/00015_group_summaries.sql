-- +goose Up

-- What a membership event says of a large group, in place of all its attributes. It is NULL for a group of ordinary size.
CREATE FUNCTION group_summary(attributes json) RETURNS json IMMUTABLE LANGUAGE sql AS $$
    SELECT CASE WHEN octet_length(attributes::text) > 4096 THEN
        json_strip_nulls(json_build_object('displayName', attributes->'displayName', 'externalId', attributes->'externalId'))
    END
$$;
ALTER TABLE revisions ADD summary json;
UPDATE revisions SET summary = group_summary(attributes) WHERE size > 4096 AND attributes->'displayName' IS NOT NULL AND attributes->'userName' IS NULL;
