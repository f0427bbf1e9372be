package adminapi

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"net/http"
	"net/url"
	"strconv"
	"strings"
	"time"

	"github.com/rollcall/rollcall/libs/scim"
	"github.com/rollcall/rollcall/services/ingress/internal/web"
)

// decode refuses a field that it does not know: a misspelt one must not pass for a default.
func decode[T any](x *exchange) (request T, err error) {
	data, err := web.ReadBody(x.C, scim.MaxBody)
	if err != nil {
		return request, err
	}
	return decodeBody[T](x, data)
}

func decodeBody[T any](x *exchange, data []byte) (request T, err error) {
	if data, err = scim.CleanJSON(data, x.C.GetHeader("Content-Type")); err != nil {
		return request, err
	}
	if !json.Valid(data) || bytes.TrimSpace(data)[0] != '{' {
		return request, scim.InvalidSyntax.Errorf("the body must be one complete JSON object")
	}
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.DisallowUnknownFields()
	err = decoder.Decode(&request)
	if mismatch, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return request, scim.InvalidValue.Errorf("%s cannot be the JSON %s", cmp.Or(mismatch.Field, "a value"), mismatch.Value)
	}
	if mistake, ok := errors.AsType[*time.ParseError](err); ok {
		return request, scim.InvalidValue.Errorf("%q is not an RFC 3339 time, such as 2030-01-31T12:00:00Z", mistake.Value)
	}
	if err != nil {
		return request, scim.InvalidValue.Errorf("%s", strings.TrimPrefix(err.Error(), "json: "))
	}
	return request, nil
}

// decodeOptional takes an empty body for an empty object.
func decodeOptional[T any](x *exchange) (request T, err error) {
	if x.C.Request.ContentLength == 0 {
		return request, nil
	}
	return decode[T](x)
}

func reply[T any](x *exchange, status int, body T) error {
	return web.WriteJSON(x.C, status, "application/json", body)
}

type list[T any] struct {
	Data []T `json:"data"`
	// Next is the after of the next page. It is left out on the last.
	Next string `json:"next,omitempty"`
}

// wholeList is for a list that is short enough to need no pages.
func wholeList[T any](items []T) list[T] { return list[T]{Data: append([]T{}, items...)} }

const defaultLimit, maxLimit = 100, 1000

func (x *exchange) parameters() (url.Values, error) {
	parameters, err := web.Parameters(x.C)
	return parameters, cmp.Or(err, web.CheckText(parameters))
}

// flag reads a parameter that is false unless it is given.
func (x *exchange) flag(name string) (bool, error) {
	value := x.C.DefaultQuery(name, "false")
	if value != "true" && value != "false" {
		return false, scim.InvalidValue.Errorf("%s must be true or false", name)
	}
	return value == "true", nil
}

// paging reads the after and limit parameters.
func (x *exchange) paging() (after string, limit int, err error) {
	parameters, err := x.parameters()
	if err != nil {
		return "", 0, err
	}
	if limit = defaultLimit; parameters.Has("limit") {
		if limit, err = strconv.Atoi(parameters.Get("limit")); err != nil || limit < 1 {
			return "", 0, scim.InvalidValue.Errorf("limit must be a positive integer")
		}
	}
	return parameters.Get("after"), min(limit, maxLimit), nil
}

// replyPage serves one page of a list that is ordered by key.
func replyPage[T, V any](x *exchange, fetch func(after string, limit int) ([]T, error), key func(T) string, show func(T) V) error {
	return replyShortPage(x, func(after string, limit int) ([]T, bool, error) {
		items, err := fetch(after, limit)
		return items, false, err
	}, key, show)
}

// replyShortPage is [replyPage] for a fetch that can stop early, and then says so.
func replyShortPage[T, V any](x *exchange, fetch func(after string, limit int) (_ []T, stopped bool, _ error), key func(T) string, show func(T) V) error {
	after, limit, err := x.paging()
	if err != nil {
		return err
	}
	items, stopped, err := fetch(after, limit+1)
	if err != nil {
		return err
	}
	page := list[V]{Data: []V{}}
	if len(items) > limit || stopped {
		items = items[:min(limit, len(items))]
		page.Next = key(items[len(items)-1])
	}
	for _, item := range items {
		page.Data = append(page.Data, show(item))
	}
	return reply(x, http.StatusOK, page)
}

func asIs[T any](item T) T { return item }

func utc(t *time.Time) *time.Time {
	if t == nil {
		return nil
	}
	return new(t.UTC())
}

// orEmpty keeps a nil map from being sent as null.
func orEmpty[M ~map[string]string](m M) M {
	if m == nil {
		return M{}
	}
	return m
}
