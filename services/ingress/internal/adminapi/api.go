// Package adminapi serves the API that a product's backend manages Rollcall with.
package adminapi

import (
	"net/http"
	"slices"
	"strings"
	"sync"

	"github.com/gin-gonic/gin"

	"github.com/rollcall/rollcall/internal/directory/command"
	"github.com/rollcall/rollcall/libs/scim"
	"github.com/rollcall/rollcall/services/ingress/internal/adminapi/openapi"
	"github.com/rollcall/rollcall/services/ingress/internal/web"
)

const prefix = "/api/admin/v1"

// Mount adds the admin routes, and the public ones for the API's description and the signing keys.
func Mount(router *gin.Engine, backend *web.Backend) {
	routes := slices.Concat(unscoped, scoped)
	for _, r := range scoped {
		routes = append(routes, route{r.method, "/orgs/:slug" + r.path, r.handle})
	}
	for _, r := range routes {
		router.Handle(r.method, prefix+r.path, web.Problems(func(c *gin.Context) error { return serve(c, backend, r) }))
	}
	router.GET(web.KeysPath, web.Problems(func(c *gin.Context) error {
		x := &exchange{web.Admin{Backend: backend, C: c}}
		if err := x.Begin(); err != nil {
			return err
		}
		return publishKeys(x)
	}))
	document := sync.OnceValues(func() ([]byte, error) { return openapi.JSON(backend.PublicURL + prefix) })
	router.GET(prefix+"/openapi.json", web.Problems(func(c *gin.Context) error {
		encoded, err := document()
		if err == nil {
			c.Data(http.StatusOK, "application/json", encoded)
		}
		return err
	}))
}

// exchange is one authenticated request.
type exchange struct{ web.Admin }

func serve(c *gin.Context, backend *web.Backend, r route) error {
	x := &exchange{web.Admin{Backend: backend, C: c}}
	if err := x.Authenticate(web.Credential(c)); err != nil {
		return err
	}
	switch name := r.method + " " + r.path; {
	case x.Key.ReadOnly && r.method != http.MethodGet && !slices.Contains(onlyRead, name):
		return scim.Forbidden.Errorf("this admin key is read-only")
	case x.Key.OrgID != "" && !strings.HasPrefix(r.path, "/orgs/:slug") && !slices.Contains(selfLimiting, name):
		return scim.Forbidden.Errorf("this admin key is limited to one organization, whose routes are below /orgs/{slug}")
	}
	if err := x.Locate(); err != nil {
		return err
	}
	return r.handle(x)
}

// change sends a command that alters the organization, and loads that again.
func (x *exchange) change(cmd command.Command) error {
	if err := x.Do(cmd); err != nil {
		return err
	}
	return x.Load(x.Org.Slug)
}

func (x *exchange) sendAndEnd(cmd command.Command) error {
	x.C.Status(http.StatusNoContent)
	return x.Do(cmd)
}

// sendAndAccept is for the routes whose work a worker finishes.
func (x *exchange) sendAndAccept(cmd command.Command) error {
	x.C.Status(http.StatusAccepted)
	return x.Do(cmd)
}
