package requestlog

import (
	"context"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/jackc/pgx/v5"

	"github.com/rollcall/rollcall/internal/directory/model"
	"github.com/rollcall/rollcall/internal/readmodel/postgres"
	"github.com/rollcall/rollcall/internal/readmodel/requestlog/mentions"
)

// Owners returns, for each id that is a user's or a group's, the id of the client that owns it.
type Owners func(ctx context.Context, ids []string) (map[string]string, error)

const (
	// examinedAtOnce bounds the memory that bodies take.
	examinedAtOnce = 500
	// createWindow is how soon a create must follow a lookup that found nothing, for the two to be about the same person.
	createWindow = time.Minute
)

// examination fills in the column mentions for an organization's requests, from the newest to the oldest. It leaves
// out those that are in doubt. What it stores holds for every person, so a request is examined only once.
type examination struct {
	Log
	orgID string
	// created holds the names that were given soon after the request in hand.
	created map[clientName]creation
}

type clientName struct {
	clientID string
	mentions.Name
}

type creation struct {
	// userID is "" for a group.
	userID string
	time   time.Time
}

type unexamined struct {
	ID, ClientID string
	Time         time.Time
	mentions.Request
}

// examine passes over the requests that could see a position.
func (l Log) examine(ctx context.Context, orgID string, position uint64) error {
	e := examination{l, orgID, map[clientName]creation{}}
	for before := "g"; ; { // Above every id.
		from, err := postgres.QueryOne(ctx, l.pool, pgx.RowTo[*string],
			`SELECT min(id) FROM (SELECT id FROM requests WHERE org_id = $1 AND id < $2 ORDER BY id DESC LIMIT $3) batch`, orgID, before, examinedAtOnce)
		if err != nil || from == nil {
			return err
		}
		requests, err := postgres.QueryAll(ctx, l.pool, pgx.RowToStructByPos[unexamined], `
			SELECT id, client_id, time, method, endpoint, status, user_id, path, request, response, warnings FROM requests
			WHERE org_id = $1 AND id >= $2 AND id < $3 AND position < $4 AND client_id <> '' AND NOT erased AND mentions IS NULL
			ORDER BY id DESC`, orgID, *from, before, position)
		if err == nil && len(requests) > 0 {
			err = e.store(ctx, requests)
		}
		if err != nil {
			return err
		}
		before = *from
	}
}

func (e examination) store(ctx context.Context, requests []unexamined) error {
	findings, references := make([]mentions.Finding, len(requests)), map[string]bool{}
	for i, r := range requests {
		findings[i] = mentions.Find(r.Request)
		for _, id := range findings[i].References {
			if model.IsID(id) {
				references[id] = true
			}
		}
	}
	owners, err := (*e.owners)(ctx, slices.Collect(maps.Keys(references)))
	if err != nil {
		return err
	}
	var ids, mentioned []string
	for i, r := range requests {
		if people, sure := e.resolve(r, findings[i], owners); sure {
			ids, mentioned = append(ids, r.ID), append(mentioned, strings.Join(slices.Compact(slices.Sorted(slices.Values(people))), " "))
		}
	}
	oldest := requests[len(requests)-1].Time
	maps.DeleteFunc(e.created, func(_ clientName, c creation) bool { return c.time.Sub(oldest) > createWindow })
	_, err = e.pool.Exec(ctx, `UPDATE requests SET mentions = ($3::text[])[array_position($2::text[], id)] WHERE org_id = $1 AND id = ANY($2) AND NOT erased`,
		e.orgID, ids, mentioned)
	return err
}

// resolve returns the ids of all whom a request is about, if that is sure.
func (e examination) resolve(r unexamined, f mentions.Finding, owners map[string]string) (ids []string, sure bool) {
	for _, name := range f.Created {
		e.created[clientName{r.ClientID, name}] = creation{r.UserID, r.Time}
	}
	// A name, an id that was kept from another service, and an erased user's id all lack an owner.
	if f.Doubtful || slices.ContainsFunc(f.References, func(id string) bool { return owners[id] != r.ClientID }) {
		return nil, false
	}
	ids = slices.Concat(f.IDs, f.References)
	for _, name := range f.Missed {
		c, ok := e.created[clientName{r.ClientID, name}]
		if !ok || c.time.Sub(r.Time) > createWindow {
			return nil, false
		}
		ids = append(ids, c.userID)
	}
	return ids, true
}
