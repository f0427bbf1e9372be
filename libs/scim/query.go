package scim

import (
	"encoding/json"
	"errors"
	"net/url"
	"slices"
	"strconv"
	"strings"
)

// Query is a request for a page of resources.
type Query struct {
	// Searches has one entry for each kind of resource that is searched.
	Searches   []Search
	Descending bool
	// StartIndex counts from 1.
	StartIndex int
	Count      int
	// Cursor is nil for index paging, and "" for the first page of cursor paging.
	Cursor    *string
	Selection Selection
	// Fingerprint is equal for queries that list the same resources in the same order.
	Fingerprint string
}

// Search is the part of a [Query] that is bound to one resource type.
type Search struct {
	Kind Kind
	// Filter is nil to list everything.
	Filter *Filter
	// SortBy is nil for creation order.
	SortBy Path
}

// parameter returns the values of a query parameter written in any letter case.
func parameter(parameters url.Values, name string) []string {
	var values []string
	for key, more := range parameters {
		if strings.EqualFold(key, name) {
			values = append(values, more...)
		}
	}
	return values
}

var queryParameters = []string{"filter", "sortBy", "sortOrder", "startIndex", "count", "cursor"}

// Parameters returns the body of a POST to .search as the equivalent query parameters.
func (b Body) Parameters() (url.Values, error) {
	if b.refusal != nil {
		return nil, b.refusal
	}
	parameters := url.Values{}
	for _, name := range append([]string{"attributes", "excludedAttributes"}, queryParameters...) {
		for _, value := range elements(field(b.fields, name)) {
			switch value := value.(type) {
			case string:
				parameters.Add(name, value)
			case json.Number:
				parameters.Add(name, string(value))
			default:
				return nil, InvalidSyntax.Errorf("%s has a value of the wrong type", name)
			}
		}
	}
	return parameters, nil
}

// Query reads the parameters of a list or a search of these kinds.
func (p *Parser) Query(parameters url.Values, kinds ...Kind) (Query, error) {
	given := map[string]string{}
	for _, name := range queryParameters {
		values := slices.Compact(parameter(parameters, name))
		if len(values) > 1 {
			return Query{}, InvalidValue.Errorf("%s is given more than once", name)
		}
		if len(values) == 1 {
			given[name] = values[0]
		}
	}
	q, err := paging(given)
	if err != nil {
		return Query{}, err
	}
	for _, kind := range kinds {
		search, err := p.search(kind, kinds, given)
		if err != nil {
			return Query{}, err
		}
		q.Searches = append(q.Searches, search)
		q.Fingerprint += string(kind) + " "
	}
	q.Fingerprint += strconv.FormatBool(q.Descending) + strconv.Quote(given["sortBy"]) + given["filter"]
	q.Selection, err = p.Selection(parameters)
	return q, err
}

func paging(given map[string]string) (Query, error) {
	var q Query
	var err error
	if q.StartIndex, err = clamped(given, "startIndex", 1, 1, 1<<31-1); err != nil {
		return Query{}, err
	}
	if q.Count, err = clamped(given, "count", defaultPageSize, 0, maxPageSize); err != nil {
		return Query{}, err
	}
	if cursor, ok := given["cursor"]; ok {
		if q.StartIndex > 1 {
			return Query{}, InvalidValue.Errorf("give either cursor or startIndex, not both")
		}
		q.Cursor = &cursor
	}
	switch strings.ToLower(given["sortOrder"]) {
	case "", "ascending", "asc":
	case "descending", "desc":
		q.Descending = true
	default:
		return Query{}, InvalidValue.Errorf("sortOrder must be ascending or descending")
	}
	return q, nil
}

// clamped reads an integer. RFC 7644 has one that is out of range taken as the nearest bound.
func clamped(given map[string]string, name string, otherwise, low, high int) (int, error) {
	if given[name] == "" {
		return otherwise, nil
	}
	n, err := strconv.Atoi(strings.TrimSpace(given[name]))
	if err != nil && !errors.Is(err, strconv.ErrRange) {
		return 0, InvalidValue.Errorf("%s must be an integer", name)
	}
	return min(max(n, low), high), nil
}

func (p *Parser) search(kind Kind, kinds []Kind, given map[string]string) (Search, error) {
	t := p.Catalog.Type(kind)
	var others []*ResourceType
	for _, other := range kinds {
		if other != kind {
			others = append(others, p.Catalog.Type(other))
		}
	}
	search := Search{Kind: kind}
	var err error
	if filter, ok := given["filter"]; ok {
		if search.Filter, err = p.filter(t, others, filter); err != nil {
			return Search{}, err
		}
	}
	sortBy := given["sortBy"]
	if sortBy == "" {
		return search, nil
	}
	path, err := p.queryPath(t, others, sortBy, InvalidValue)
	if err != nil {
		return Search{}, err
	}
	if path == nil || path.comparable() == nil || !IsText(sortBy) {
		return Search{}, InvalidValue.Errorf("sortBy %q is not an attribute with a value to sort by", sortBy)
	}
	search.SortBy = path.comparable()
	return search, nil
}

// ListResponse is a page of resources, or of discovery documents.
type ListResponse[T any] struct {
	Schemas      []string `json:"schemas"`
	TotalResults int      `json:"totalResults"`
	ItemsPerPage int      `json:"itemsPerPage"`
	// StartIndex is zero, and left out, under cursor paging.
	StartIndex int    `json:"startIndex,omitempty"`
	NextCursor string `json:"nextCursor,omitempty"`
	Resources  []T    `json:"Resources"`
}

// NewList returns a response that holds all there is. Adjust it for a page.
func NewList[T any](resources []T) ListResponse[T] {
	return ListResponse[T]{
		Schemas:      []string{messagesURN + "ListResponse"},
		TotalResults: len(resources), ItemsPerPage: len(resources), StartIndex: 1,
		Resources: append([]T{}, resources...),
	}
}
