package openapi

import (
	"encoding/json"
	"maps"
	"slices"
	"strings"
)

type pathItem struct {
	ForAll     bool        `json:"x-for-all,omitzero"`
	Parameters []reference `json:"parameters,omitempty"`
	Get        operation   `json:"get,omitzero"`
	Post       operation   `json:"post,omitzero"`
	Put        operation   `json:"put,omitzero"`
	Patch      operation   `json:"patch,omitzero"`
	Delete     operation   `json:"delete,omitzero"`
}

type operation struct {
	ID          string              `json:"operationId"`
	Summary     string              `json:"summary"`
	Description string              `json:"description,omitzero"`
	Tags        []string            `json:"tags,omitzero"`
	Security    json.RawMessage     `json:"security,omitzero"`
	Parameters  []reference         `json:"parameters,omitempty"`
	RequestBody json.RawMessage     `json:"requestBody,omitzero"`
	Responses   map[string]response `json:"responses"`
}

type response struct {
	reference
	Description string          `json:"description,omitzero"`
	Headers     json.RawMessage `json:"headers,omitzero"`
	Content     json.RawMessage `json:"content,omitzero"`
}

func (p *pathItem) operations() []*operation {
	return slices.DeleteFunc([]*operation{&p.Get, &p.Post, &p.Put, &p.Patch, &p.Delete}, func(o *operation) bool { return o.ID == "" })
}

// addPathsForAll gives each path that is marked x-for-all its twin for all organizations.
func (d *document) addPathsForAll() error {
	twins := map[string]pathItem{}
	for path, item := range d.Paths {
		if !item.ForAll {
			continue
		}
		item.ForAll = false
		d.Paths[path] = item

		item.Parameters = slices.DeleteFunc(slices.Clone(item.Parameters), func(r reference) bool { return r == refTo("parameters", "slug") })
		for _, o := range item.operations() {
			o.Responses = maps.Clone(o.Responses)
			o.ID += "ForAll"
			o.Summary += " (all organizations)"
		}
		twins[strings.TrimPrefix(path, "/orgs/{slug}")] = item
	}
	return addAll(d.Paths, twins)
}

func (d *document) addErrorReplies() {
	for _, item := range d.Paths {
		for _, o := range item.operations() {
			add := func(status, name string) { o.Responses[status] = response{reference: refTo("responses", name)} }
			add("default", "Problem")
			if o.Security != nil { // It needs no key, and reads no store.
				continue
			}
			add("401", "Unauthorized")
			add("403", "Forbidden")
			add("503", "Unavailable")
			if o.RequestBody != nil || len(o.Parameters) > 0 {
				add("400", "BadRequest")
			}
			if len(item.Parameters) > 0 {
				add("404", "NotFound")
			}
		}
	}
}
