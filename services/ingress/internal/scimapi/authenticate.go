package scimapi

import (
	"cmp"
	"errors"
	"log/slog"
	"slices"
	"strings"
	"time"

	"github.com/rollcall/rollcall/libs/directory"
	"github.com/rollcall/rollcall/libs/readmodel"
	"github.com/rollcall/rollcall/libs/scim"
	"github.com/rollcall/rollcall/libs/secrets"
	"github.com/rollcall/rollcall/services/ingress/internal/oauth"
	"github.com/rollcall/rollcall/services/ingress/internal/web"
)

// authenticate does the same work for an unknown slug as for a wrong token: the
// slug is only ever compared with that of the token's organization.
func (x *exchange) authenticate() (err error) {
	credential := web.Credential(x.c)
	if credential == "" {
		return directory.InvalidToken()
	}
	caller, err := x.currentCaller(credential)
	if err != nil {
		return err
	}
	// Reads are confined by the client alone, so this is what confines them to the organization.
	own := slices.ContainsFunc(caller.Organization.Clients, func(c directory.Client) bool { return c.ID == caller.Token.ClientID })
	if !own || !caller.Token.Live(time.Now()) || (x.slug != "" && x.slug != caller.Organization.Slug) {
		return directory.InvalidToken()
	}
	x.token, x.org, x.position = caller.Token, caller.Organization, x.view.Position(directory.PartitionOf(caller.Organization.ID))
	x.parser = &scim.Parser{Catalog: x.org.Catalog(), Warnings: scim.Warnings{Strict: x.org.Settings.Strict}}
	web.Note(x.c, slog.String("org", x.org.Slug))
	x.NoteUse(x.c, x.token)
	return nil
}

// currentCaller also sets the view. With several partitions it first asks which one a
// known token is in, so that its requests do not depend on the others.
func (x *exchange) currentCaller(credential string) (caller readmodel.Caller, err error) {
	if len(x.Streams.Logs()) > 1 {
		x.view = x.Store.At(0)
		caller, _ = x.caller(credential)
	}
	orgID := caller.Organization.ID
	if x.view, err = x.Current(x.ctx(), orgID); err != nil {
		return caller, err
	}
	if caller, err = x.caller(credential); err == nil && orgID != "" && caller.Organization.ID != orgID {
		err = directory.InvalidToken()
	}
	return caller, err
}

func (x *exchange) caller(credential string) (readmodel.Caller, error) {
	if strings.Count(credential, ".") == 2 {
		caller, err := x.jwts.Verify(x.ctx(), x.view, x.slug, credential)
		if !errors.Is(err, oauth.ErrRejected) {
			return caller, err
		}
		// It may still be a static token that the operator chose.
		web.Note(x.c, slog.String("jwt", err.Error()))
	}
	callers, err := x.view.Callers(x.ctx(), directory.BearerToken, secrets.Hash(credential))
	if err != nil || len(callers) == 0 {
		return readmodel.Caller{}, cmp.Or[error](err, directory.InvalidToken())
	}
	return callers[0], nil
}

func (x *exchange) require(scope directory.Scope) error {
	if !slices.Contains(x.token.Scopes, scope) {
		return scim.Forbidden.Errorf("the token lacks the scope %s", scope)
	}
	return nil
}
