package scimapi

import (
	"net/http"
	"slices"

	"github.com/rollcall/rollcall/libs/scim"
)

func (x *exchange) discover(path []string) error {
	return x.only(http.MethodGet, func() error {
		switch {
		case isConfig(path[0]) && len(path) == 1:
			config := scim.NewServiceProviderConfig(x.baseURL, x.org.Settings.StorePasswords)
			if x.org.Settings.OmitPagination {
				return reply(x, http.StatusOK, withoutPagination{ServiceProviderConfig: config})
			}
			return reply(x, http.StatusOK, config)
		case x.parameters.Has("filter"):
			// RFC 7644 section 4: a client must not take the whole list for a match.
			return scim.Forbidden.Errorf("discovery endpoints cannot be filtered")
		case is(path[0], "Schemas"):
			return describe(x, path, x.parser.Catalog.Schemas(x.baseURL))
		case is(path[0], "ResourceTypes"):
			return describe(x, path, x.parser.Catalog.ResourceTypes(x.baseURL))
		}
		return x.noSuchEndpoint(path)
	})
}

// describe replies with all the documents, or with the one that the path names.
func describe[T interface{ Named(string) bool }](x *exchange, path []string, documents []T) error {
	if len(path) == 1 {
		return reply(x, http.StatusOK, scim.NewList(documents))
	}
	i := slices.IndexFunc(documents, func(d T) bool { return d.Named(path[1]) })
	if i < 0 || len(path) > 2 {
		return scim.NotFound.Errorf("%s has nothing with this id", path[0])
	}
	return reply(x, http.StatusOK, documents[i])
}

// withoutPagination hides the block of RFC 9865 behind a field that is always nil.
type withoutPagination struct {
	scim.ServiceProviderConfig
	Pagination *struct{} `json:"pagination,omitempty"`
}
