package scimapi

import (
	"encoding/json"
	"net/http"
	"net/url"

	"github.com/rollcall/rollcall/libs/directory"
	"github.com/rollcall/rollcall/libs/readmodel"
	"github.com/rollcall/rollcall/libs/scim"
)

func (x *exchange) search(kinds ...scim.Kind) error {
	body, err := x.body(scim.MaxBody)
	if err != nil {
		return err
	}
	parameters, err := body.Parameters()
	if err != nil {
		return err
	}
	// A filter in the URL counts too, rather than be ignored.
	for name, values := range x.parameters {
		parameters[name] = append(parameters[name], values...)
	}
	return x.list(parameters, kinds...)
}

func (x *exchange) list(parameters url.Values, kinds ...scim.Kind) error {
	if err := x.require(directory.ScopeRead); err != nil {
		return err
	}
	query, err := x.parser.Query(parameters, kinds...)
	if err != nil {
		return err
	}
	after, err := x.openCursor(query)
	if err != nil {
		return err
	}
	page, err := x.view.List(x.ctx(), readmodel.List{OrgID: x.org.ID, ClientIDs: []string{x.token.ClientID}, BaseURL: x.baseURL, Query: query, After: after})
	if err != nil {
		return err
	}

	documents := make([]scim.Document, len(page.Resources))
	for i, resource := range page.Resources {
		documents[i] = resource.Render(x.baseURL, query.Selection)
	}
	response := scim.NewList(documents)
	response.TotalResults, response.StartIndex = page.Total, query.StartIndex
	if query.Cursor != nil {
		response.StartIndex = 0
	}
	if response.NextCursor, err = x.sealCursor(query, page.Next); err != nil {
		return err
	}
	return reply(x, http.StatusOK, response)
}

// cursorContext binds a cursor to its client and its query.
func (x *exchange) cursorContext(query scim.Query) string {
	return "scim cursor " + x.token.ClientID + " " + query.Fingerprint
}

func (x *exchange) sealCursor(query scim.Query, next *readmodel.Bookmark) (string, error) {
	if next == nil {
		return "", nil
	}
	plain, err := json.Marshal(next)
	if err != nil {
		return "", err
	}
	return x.MasterKey.Seal(x.cursorContext(query), plain)
}

func (x *exchange) openCursor(query scim.Query) (after *readmodel.Bookmark, err error) {
	if query.Cursor == nil || *query.Cursor == "" {
		return nil, nil
	}
	plain, err := x.MasterKey.Open(x.cursorContext(query), *query.Cursor)
	if err != nil {
		return nil, scim.InvalidCursor.Errorf("the cursor does not come from this query; send the same filter and sort on every page")
	}
	err = json.Unmarshal(plain, &after)
	return after, err
}
