package e2e

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/getkin/kin-openapi/openapi3"
	"github.com/getkin/kin-openapi/openapi3filter"
	"github.com/getkin/kin-openapi/routers"
	"github.com/gin-gonic/gin"

	"github.com/rollcall/rollcall/services/ingress"
)

const adminPrefix = "/api/admin/v1"

// description is what the binary serves, made strict: a field that it does not name is a mistake.
var description = sync.OnceValue(func() *openapi3.T {
	response := must(http.Get(shared.url + adminPrefix + "/openapi.json"))
	defer response.Body.Close()
	document := must(openapi3.NewLoader().LoadFromData(must(io.ReadAll(response.Body))))
	for _, schema := range document.Components.Schemas {
		if len(schema.Value.Properties) > 0 {
			schema.Value.AdditionalProperties.Has = new(false)
		}
	}
	return document
})

var operations = sync.OnceValue(func() *http.ServeMux {
	mux := http.NewServeMux()
	for path, item := range description().Paths.Map() {
		for method := range item.Operations() {
			mux.HandleFunc(method+" "+adminPrefix+path, http.NotFound)
		}
	}
	return mux
})

// checkDescribed is given every reply that any test gets, so all of them test the description.
func checkDescribed(request *http.Request, sent string, response *http.Response, received []byte) error {
	if !strings.HasPrefix(request.URL.Path, adminPrefix) || len(received) > 1<<18 {
		return nil
	}
	_, pattern := operations().Handler(request)
	_, path, known := strings.Cut(pattern, " "+adminPrefix)
	if !known {
		if response.StatusCode < 400 {
			return fmt.Errorf("%s %s is not described", request.Method, request.URL.Path)
		}
		return nil
	}
	item := description().Paths.Value(path)
	operation := item.GetOperation(request.Method)
	if operation == nil {
		return nil
	}
	for name := range request.URL.Query() {
		if response.StatusCode < 400 && operation.Parameters.GetByInAndName("query", name) == nil {
			return fmt.Errorf("%s has no parameter %s", operation.OperationID, name)
		}
	}
	if response.StatusCode < 400 && sent != "" && operation.RequestBody == nil {
		return fmt.Errorf("%s has no body", operation.OperationID)
	}
	return openapi3filter.ValidateResponse(context.Background(), &openapi3filter.ResponseValidationInput{
		RequestValidationInput: &openapi3filter.RequestValidationInput{
			Request: request, Route: &routers.Route{Spec: description(), Path: path, PathItem: item, Method: request.Method, Operation: operation},
		},
		Status: response.StatusCode, Header: response.Header, Body: io.NopCloser(bytes.NewReader(received)),
		Options: &openapi3filter.Options{IncludeResponseStatus: true},
	})
}

// mounted returns every route of the server, as its method and its path.
func mounted(t *testing.T) (routes []string) {
	api := &ingress.API{PublicURL: publicURL}
	for _, route := range ingress.NewHandler(t.Context(), ingress.Config{API: api}).(*gin.Engine).Routes() {
		routes = append(routes, route.Method+" "+route.Path)
	}
	slices.Sort(routes)
	return routes
}

func TestDescriptionIsValidAndHasEveryAdminRoute(t *testing.T) {
	t.Parallel()
	check(t, description().Validate(t.Context()))
	same(t, description().Servers[0].URL, publicURL+adminPrefix)
	var described []string
	for path, item := range description().Paths.Map() {
		for method := range item.Operations() {
			described = append(described, method+" "+adminPrefix+strings.NewReplacer("{", ":", "}", "").Replace(path))
		}
	}
	slices.Sort(described)
	same(t, described, slices.DeleteFunc(mounted(t), func(route string) bool { return !strings.Contains(route, " "+adminPrefix) }))
}

func TestReplyThatTheDescriptionLacksIsCaught(t *testing.T) {
	t.Parallel()
	request := httptest.NewRequest(http.MethodGet, adminPrefix+"/orgs/a/users/b/roles", nil)
	response := &http.Response{StatusCode: http.StatusOK, Header: http.Header{"Content-Type": {"application/json"}}}
	for body, valid := range map[string]bool{`{"roles": []}`: true, `{"roles": [], "more": 1}`: false, `{"roles": null}`: false, `{}`: false} {
		same(t, checkDescribed(request, "", response, []byte(body)) == nil, valid)
	}
}
