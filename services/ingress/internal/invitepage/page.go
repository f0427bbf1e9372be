// Package invitepage serves the page that an invitation links to, unless the product has its own.
//
// Mail scanners open links, so only the page's form uses one up. The token is the only
// credential, which leaves a forged request nothing to ride on.
package invitepage

import (
	"crypto/sha256"
	_ "embed"
	"encoding/base64"
	"html/template"
	"net/http"
	"strings"

	"github.com/gin-gonic/gin"

	"github.com/rollcall/rollcall/libs/scim"
	"github.com/rollcall/rollcall/services/ingress/internal/web"
)

var (
	//go:embed page.html
	source string
	//go:embed page.css
	style template.CSS

	page      = template.Must(template.New("page").Parse(source))
	styleHash = sha256.Sum256([]byte(style))
	policy    = "default-src 'none'; form-action 'self'; frame-ancestors 'none'; base-uri 'none'; style-src 'sha256-" +
		base64.StdEncoding.EncodeToString(styleHash[:]) + "'"
)

// view is what the page shows: a failure, an acceptance, or else the form.
type view struct {
	Style                  template.CSS
	Organization, UserName string
	Token, PublicKey       string
	// KeyProblem is what is wrong with PublicKey.
	KeyProblem string
	Accepted   bool
	Failure    *scim.Error
}

// Mount adds the page.
func Mount(router *gin.Engine, backend *web.Backend) {
	router.Match([]string{http.MethodGet, http.MethodHead, http.MethodPost}, "/invitation", web.Handle(
		func(c *gin.Context) error { return serve(c, backend) },
		func(c *gin.Context, e *scim.Error) { _ = show(c, e.Status, view{Failure: e}) },
	))
}

func serve(c *gin.Context, backend *web.Backend) error {
	form, posted := c.Request.URL.Query(), c.Request.Method == http.MethodPost
	if posted {
		var err error
		if form, err = web.Form(c); err != nil {
			return err
		}
	}
	invitee, err := backend.Invitee(c.Request.Context(), form.Get("token"))
	if err != nil {
		return err
	}
	v := view{Organization: invitee.Organization.Name, UserName: invitee.User.Attributes.Name(scim.User), Token: form.Get("token")}
	if !posted {
		return show(c, http.StatusOK, v)
	}
	v.PublicKey = strings.TrimSpace(form.Get("publicKey"))
	if _, err := web.PublicKey(v.PublicKey); err != nil && v.PublicKey != "" {
		v.KeyProblem = err.Error()
		return show(c, http.StatusBadRequest, v)
	}
	if err := backend.Accept(c.Request.Context(), invitee, v.PublicKey); err != nil {
		return err
	}
	v.Accepted = true
	return show(c, http.StatusOK, v)
}

func show(c *gin.Context, status int, v view) error {
	c.Header("Content-Type", "text/html; charset=utf-8")
	c.Header("Content-Security-Policy", policy)
	c.Header("Referrer-Policy", "no-referrer")
	c.Status(status)
	v.Style = style
	return page.Execute(c.Writer, v)
}
