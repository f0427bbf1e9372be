-- +goose Up

-- The default compression takes longer than answering the request did.
-- +goose StatementBegin
DO $$
BEGIN
    ALTER TABLE requests ALTER request SET COMPRESSION lz4, ALTER response SET COMPRESSION lz4;
EXCEPTION WHEN feature_not_supported THEN
END
$$;
-- +goose StatementEnd
