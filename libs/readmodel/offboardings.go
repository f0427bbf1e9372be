package readmodel

import (
	"context"
	"time"

	"github.com/jackc/pgx/v5"
)

// Offboarding is what has been done since a user's access was cut.
type Offboarding struct {
	UserID, UserName string
	Cut              time.Time
	// Sessions counts those that ended with the cut.
	Sessions int
	// Announced is when the product was told to end its own. It and Deprovisioned may be nil.
	Announced, Deprovisioned *time.Time
	Keyrings                 []Rotation
}

// Rotation is a keyring that a user was once given.
type Rotation struct {
	KeyringID string `json:"id"`
	Name      string `json:"name"`
	// LastHeld is the newest version that the user was given.
	LastHeld int `json:"lastVersionHeld"`
	// Rotated is when the next version was made, or nil if it has not been.
	Rotated *time.Time `json:"rotatedAt"`
}

const selectOffboardings = `SELECT user_id, (SELECT attributes->>'userName' FROM documents WHERE id = o.user_id), cut, sessions, announced, deprovisioned,
	(SELECT coalesce(json_agg(json_build_object('id', h.keyring_id, 'name', (SELECT name FROM keyrings WHERE id = h.keyring_id), 'lastVersionHeld', through,
		'rotatedAt', (SELECT created FROM key_versions WHERE keyring_id = h.keyring_id AND version = through + 1)) ORDER BY h.keyring_id), '[]')
	FROM holders h WHERE h.user_id = o.user_id)
	FROM offboardings o `

// Offboarding returns that of a user who is inactive or deprovisioned.
func (v View) Offboarding(ctx context.Context, orgID, userID string) (Offboarding, error) {
	return readOne(ctx, v, pgx.RowToStructByPos[Offboarding], selectOffboardings+`WHERE user_id = $1 AND org_id = $2`, userID, orgID)
}

// Deprovisioned lists the offboardings of deprovisioned users, oldest first, from after a time on.
func (v View) Deprovisioned(ctx context.Context, orgID string, after time.Time, limit int) ([]Offboarding, error) {
	return readAll(ctx, v, pgx.RowToStructByPos[Offboarding],
		selectOffboardings+`WHERE org_id = $1 AND deprovisioned > $2 ORDER BY deprovisioned LIMIT $3`, orgID, after, limit)
}

// Pending names the steps that are not done yet.
func (o Offboarding) Pending() []string {
	pending := []string{}
	if o.Announced == nil {
		pending = append(pending, "sessions")
	}
	for _, keyring := range o.Keyrings {
		if keyring.Rotated == nil {
			pending = append(pending, "keyrings/"+keyring.KeyringID)
		}
	}
	return pending
}

// Took returns the time from the cut to the last step, or to now if one is pending.
func (o Offboarding) Took(now time.Time) time.Duration {
	if len(o.Pending()) > 0 {
		return now.Sub(o.Cut)
	}
	took := o.Announced.Sub(o.Cut)
	for _, keyring := range o.Keyrings {
		took = max(took, keyring.Rotated.Sub(o.Cut))
	}
	return took
}
