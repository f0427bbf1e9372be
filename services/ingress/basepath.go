package ingress

import (
	"cmp"
	"net/http"
	"net/url"
	"strings"

	"github.com/gin-gonic/gin"
)

// belowBasePath serves a router's routes both with and without the path of the public URL before them,
// since some proxies strip that and some do not.
func belowBasePath(basePath string, router *gin.Engine) http.Handler {
	if basePath == "" {
		return router
	}
	var routes []string
	for _, route := range router.Routes() {
		routes = append(routes, route.Path)
	}
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if rest, stripped := stripBasePath(r.URL.EscapedPath(), basePath, routes); stripped {
			r = r.Clone(r.Context())
			r.URL.Path, _ = url.PathUnescape(rest) // It has been parsed once.
			r.URL.RawPath = rest
		}
		router.ServeHTTP(w, r)
	})
}

// stripBasePath leaves a path alone that fits the routes better as it is, as /scim/v2/Users does with the base path /scim.
func stripBasePath(path, basePath string, routes []string) (rest string, stripped bool) {
	rest, below := strings.CutPrefix(path, basePath)
	if rest = cmp.Or(rest, "/"); !below || rest[0] != '/' || sharedSegments(path, routes) > sharedSegments(rest, routes) {
		return path, false
	}
	return rest, true
}

// sharedSegments returns the most leading segments that a path has in common with any route.
func sharedSegments(path string, routes []string) (most int) {
	segments := strings.SplitN(path, "/", 6)[1:]
	for _, route := range routes {
		shared, own := 0, strings.FieldsFunc(route, func(r rune) bool { return r == '/' })
		for shared < min(len(segments), len(own)) && segments[shared] == own[shared] {
			shared++
		}
		most = max(most, shared)
	}
	return most
}
