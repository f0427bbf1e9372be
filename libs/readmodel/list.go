package readmodel

import (
	"context"
	"time"

	"github.com/jackc/pgx/v5"

	"github.com/rollcall/rollcall/libs/scim"
)

// List asks for one page of an organization's resources.
type List struct {
	OrgID string
	// ClientIDs are the owners of the resources.
	ClientIDs []string
	// BaseURL is what filters see at the start of meta.location and $ref.
	BaseURL string
	Query   scim.Query
	// After, if not nil, is where the page before ended.
	After *Bookmark
	// Uncounted leaves Total at zero, which spares a filter from reading past the page.
	Uncounted bool
}

// source is a search of one client's list.
type source struct {
	scim.Search
	listing string
}

func (l List) sources() (sources []source) {
	for _, search := range l.Query.Searches {
		for _, clientID := range l.ClientIDs {
			sources = append(sources, source{search, listing(clientID, search.Kind)})
		}
	}
	return sources
}

// Listed is a resource with its owner.
type Listed struct {
	scim.Linked
	ClientID string
}

// Page is the answer to a [List].
type Page struct {
	Resources []Listed
	Total     int
	// Next is nil on the last page.
	Next *Bookmark
}

// Bookmark is a resource's place in a sort order. It stays valid if the resource goes.
type Bookmark struct {
	// Rank puts numbers, booleans and times before strings, and those before no value.
	Rank    int       `json:"r,omitempty"`
	Number  string    `json:"n,omitempty"`
	Text    string    `json:"t,omitempty"`
	Created time.Time `json:"c"`
}

// sortPrefix is how many characters of a string count for sorting. It bounds a cursor's length.
const sortPrefix = 256

type pageRow struct {
	Listed
	Bookmark
}

// List returns a page and the exact total, from one snapshot.
func (v View) List(ctx context.Context, list List) (Page, error) {
	// Most filters are lookups. A first page that is not full is its own count.
	if q := list.Query; !list.Uncounted && q.Searches[0].Filter != nil && q.Searches[0].SortBy == nil && q.StartIndex == 1 && q.Count > 1 && list.After == nil {
		first := list
		first.Uncounted = true
		if page, err := v.list(ctx, first); err != nil || len(page.Resources) < q.Count {
			page.Total = len(page.Resources)
			return page, err
		}
	}
	return v.list(ctx, list)
}

func (v View) list(ctx context.Context, list List) (Page, error) {
	var page Page
	var rows []pageRow
	fields := func(r *pageRow) []any {
		return append(linkedFields(&r.Linked), &r.ClientID, &r.Rank, &r.Number, &r.Text)
	}
	read := v.read
	if searches := list.Query.Searches; list.Uncounted && len(searches) == 1 && byName(searches[0]) && isSmall(searches[0].Kind, list.Query.Selection) {
		read = v.lookUp
	}
	err := read(ctx, func(b *pgx.Batch) {
		if !list.Uncounted {
			sql, args := list.countSQL()
			one(b, &page.Total, pgx.RowTo[int], sql, args...)
		}
		if list.Query.Count > 0 {
			sql, args := list.pageSQL()
			all(b, &rows, scanner(fields), sql, args...)
		}
	})
	for i, row := range rows {
		if i == list.Query.Count {
			page.Next = &rows[i-1].Bookmark
			page.Next.Created = rows[i-1].Linked.Created.UTC()
			break
		}
		page.Resources = append(page.Resources, row.Listed)
	}
	return page, err
}
