package ctl

import (
	"net/http"
	"time"

	"github.com/spf13/cobra"

	"github.com/rollcall/rollcall/internal/directory/model"
	"github.com/rollcall/rollcall/services/rollcall/internal/remote"
)

type tokenRequest struct {
	Name      string      `json:"name"`
	Client    string      `json:"client,omitempty"`
	Type      string      `json:"type,omitempty"`
	Trust     model.Trust `json:"trust,omitzero"`
	Scopes    []string    `json:"scopes,omitempty"`
	ExpiresAt time.Time   `json:"expiresAt,omitzero"`
}

func (c *cli) tokenCommand() *cobra.Command {
	var request tokenRequest
	var life time.Duration
	create := c.command(inOrg, "create NAME", "Issue a token", func(x call) error {
		if request.Name = x.args[0]; life != 0 {
			request.ExpiresAt = time.Now().Add(life).Truncate(time.Second)
		}
		return send(x, http.MethodPost, "/tokens", request, "id", "name", "client", "clientId", "type", "scopes", "expiresAt", "trust", "tokenUrl", "token")
	})
	flags := create.Flags()
	c.clientFlag(create, &request.Client, "client that it belongs to (default: the default one)")
	flags.StringVar(&request.Type, "type", "", "bearer, oauth for a client secret, or federated (default: bearer, or federated with --issuer)")
	flags.StringSliceVar(&request.Scopes, "scope", nil, "scim:read, scim:write, ids:keep or sessions:revoke (default: the first two)")
	flags.DurationVar(&life, "expires-in", 0, "how long it works, such as 2160h (default: for good)")
	flags.StringVar(&request.Trust.Issuer, "issuer", "", "outside issuer whose JWTs to trust")
	flags.StringVar(&request.Trust.Subject, "subject", "", "sub that those JWTs must have; leave it out for Shared Signals")
	flags.StringVar(&request.Trust.Audience, "audience", "", "aud that those JWTs must have")
	flags.StringVar(&request.Trust.JWKSURL, "jwks-url", "", "where the issuer's keys are (default: as its OpenID metadata says)")

	revoke := c.command(inOrg, "revoke ID", "End a token at once", func(x call) error { return x.do(http.MethodDelete, remote.Path("tokens", x.args[0])) })
	revoke.ValidArgsFunction = c.completion(inOrg, "/tokens", "id", "name")
	return group("token", "Manage an organization's SCIM tokens", create, revoke, c.command(inOrg, "list", "List tokens", func(x call) error {
		return x.table("/tokens", nil, 0, "id", "name", "client", "type", "scopes", "lastUsedAt", "expiresAt", "revokedAt")
	}))
}

type adminKeyRequest struct {
	Name     string  `json:"name"`
	Org      *string `json:"org,omitempty"`
	ReadOnly bool    `json:"readOnly"`
}

func (c *cli) adminKeyCommand() *cobra.Command {
	var readOnly bool
	create := c.command(everywhere, "create NAME", "Issue an admin key, limited to --org if that is given", func(x call) error {
		return send(x, http.MethodPost, "/admin-keys", adminKeyRequest{x.args[0], given(x, "org", c.org), readOnly}, "id", "name", "org", "readOnly", "key")
	})
	create.Flags().BoolVar(&readOnly, "read-only", false, "let it change nothing")
	revoke := c.command(everywhere, "revoke ID", "End an admin key at once", func(x call) error {
		return x.do(http.MethodDelete, remote.Path("admin-keys", x.args[0]))
	})
	revoke.ValidArgsFunction = c.completion(everywhere, "/admin-keys", "id", "name")
	return group("admin-key", "Manage the keys of the admin API", create, revoke, c.command(everywhere, "list", "List admin keys", func(x call) error {
		return x.table("/admin-keys", nil, 0, "id", "name", "org", "readOnly", "createdAt", "revokedAt")
	}))
}
