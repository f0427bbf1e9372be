package requestlog

import (
	"context"
	"time"

	"github.com/jackc/pgx/v5"

	"github.com/rollcall/rollcall/internal/directory/model"
	"github.com/rollcall/rollcall/internal/readmodel/postgres"
)

// Outcome is how a request ended, without the bodies that make a [Request] large.
type Outcome struct {
	ID   string
	Time time.Time
	// ClientID is "" if authentication failed.
	ClientID               string
	Method, Endpoint, Path string
	Status                 int
	// Refusal is the body of the reply to a request that failed.
	Refusal string
	// Digest is the same for POSTs with the same body, and "" for other methods.
	Digest string
}

// IsSignal reports whether the request was to sign a user out, and so no part of SCIM.
func (o Outcome) IsSignal() bool {
	return o.Endpoint == model.RevocationEndpoint || o.Endpoint == model.EventsEndpoint
}

// Outcomes returns those of an organization's latest requests, newest first. clientID is as in a [Query].
func (l Log) Outcomes(ctx context.Context, orgID, clientID string, limit int) ([]Outcome, error) {
	found, err := postgres.QueryAll(ctx, l.pool, pgx.RowToStructByPos[Outcome], `
		SELECT id, time, client_id, method, endpoint, path, status, CASE WHEN status >= 400 THEN response ELSE '' END,
			CASE WHEN method = 'POST' THEN hashtextextended(request, 0)::text ELSE '' END
		FROM requests WHERE org_id = $1 AND ($2 = '' OR client_id IN ($2, '')) ORDER BY id DESC LIMIT $3`, orgID, clientID, limit)
	return found, requestLogError(err)
}
