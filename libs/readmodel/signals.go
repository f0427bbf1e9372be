package readmodel

import (
	"context"
	"strings"

	"github.com/jackc/pgx/v5"

	"github.com/rollcall/rollcall/internal/directory/model"
	"github.com/rollcall/rollcall/internal/readmodel/lookup"
	"github.com/rollcall/rollcall/internal/readmodel/postgres"
	"github.com/rollcall/rollcall/libs/feed"
	"github.com/rollcall/rollcall/libs/scim"
)

// UsersWith returns the ids of some of a client's users, active or not, who have any of some keys. Letter case counts only in ids.
func (v View) UsersWith(ctx context.Context, orgID, clientID string, keys []model.UserKey, limit int) ([]string, error) {
	var lookups []int64
	var ids []string
	// exact holds, for each lookup, the externalId that a user must have, or "".
	var exact []string
	for _, key := range keys {
		hash, externalID := lookup.Key(orgID, scim.User, strings.ToLower(key.Attribute), scim.Fold(key.Value)), ""
		switch key.Attribute {
		case model.KeyID:
			hash, ids = lookup.KeptIDKey(model.KeptID{OrgID: orgID, Kind: scim.User, ID: key.Value}), append(ids, key.Value)
		case model.KeyExternalID:
			externalID = key.Value
		}
		lookups, exact = append(lookups, hash), append(exact, externalID)
	}
	return readAll(ctx, v, pgx.RowTo[string], `
		SELECT id FROM (
			SELECT unnest($1::text[]) AS id
			UNION SELECT d.id FROM unnest($2::bigint[], $3::text[]) k (hash, exact),
				LATERAL (SELECT id FROM documents WHERE lookups @> ARRAY[k.hash] AND (k.exact = '' OR attributes->>'externalId' = k.exact) OFFSET 0) d
		) found WHERE (SELECT client_id = $4 AND kind = 'User' AND NOT deprovisioned FROM resources WHERE id = found.id) LIMIT $5`,
		ids, lookups, exact, clientID, limit)
}

// AsSignedIn returns a [feed.SessionsRevoked] with the attributes that its user had before the write that ended their sessions.
// That write may have changed their address, and the account may have passed to somebody else before the event was published.
func (v View) AsSignedIn(ctx context.Context, row feed.Row) (feed.Row, error) {
	earlier, err := readAll(ctx, v.Of(row.Organization.ID), postgres.Scanner(func(d *scim.Document) []any { return []any{documentScanner{d}} }), `
		SELECT attributes FROM revisions WHERE subject = $1
			AND sequence < (SELECT min(sequence) FROM (SELECT sequence, time FROM events WHERE subject = $1 OFFSET 0) e WHERE time >= $2)
		ORDER BY sequence DESC LIMIT 1`, row.Subject, row.Details.Sessions.Before)
	if len(earlier) > 0 {
		row.Attributes = earlier[0]
	}
	return row, err
}
