package scimapi

import (
	"slices"

	"github.com/rollcall/rollcall/internal/directory/model"
	"github.com/rollcall/rollcall/libs/readmodel"
	"github.com/rollcall/rollcall/libs/scim"
	"github.com/rollcall/rollcall/libs/secrets"
	"github.com/rollcall/rollcall/services/ingress/internal/oauth"
)

// caller is who is asking, and what they may see.
type caller struct {
	token  model.Token
	org    model.Organization
	parser *scim.Parser
	// view is zero if the caller came from the cache.
	view readmodel.View
	// position is where in the log the token and the organization were like this.
	position uint64
	cached   bool
	// keptIDs is set if the caller sees kept ids in place of Rollcall's own.
	keptIDs bool
}

// authenticateFromCache takes the caller from memory, and reports whether it could. Kept ids need a view to be looked up in.
func (x *exchange) authenticateFromCache() bool {
	found, position := x.Store.CachedCaller(secrets.Hash(x.credential()))
	if x.cached = position != 0 && x.accept(found, position) == nil; x.keptIDs {
		x.caller = caller{}
	}
	return x.cached
}

// authenticate does the same work for an unknown slug as for a wrong token: the
// slug is only ever compared with that of the token's organization.
func (x *exchange) authenticate() (err error) {
	credential := x.credential()
	if credential == "" {
		return model.InvalidToken()
	}
	found, err := x.currentCaller(credential)
	if err == nil {
		x.view = x.view.Of(found.Organization.ID)
		err = x.accept(found, x.view.Position(model.PartitionOf(found.Organization.ID)))
	}
	return err
}

func (x *exchange) accept(found readmodel.Caller, position uint64) error {
	client, err := oauth.ClientOf(found, x.slug)
	if err != nil {
		return err
	}
	x.token, x.org, x.position = found.Token, found.Organization, position
	x.keptIDs = client.KeepsIDs && x.c.GetHeader(model.OwnIDsHeader) == ""
	x.parser = &scim.Parser{
		Catalog: x.org.Catalog(), Warnings: scim.Warnings{Strict: x.org.Settings.Strict},
		SetsKeptIDs: slices.Contains(x.token.Scopes, model.ScopeKeepIDs), MemberKinds: x.keptIDs,
	}
	return nil
}

// currentCaller also sets the view. With several partitions it first asks which one a
// known token is in, so that its requests do not depend on the others.
func (x *exchange) currentCaller(credential string) (found readmodel.Caller, err error) {
	if len(x.Streams.Logs()) > 1 {
		x.view = x.Store.At(0)
		found, _ = x.lookUp(credential)
	}
	orgID := found.Organization.ID
	if x.view, err = x.Current(x.ctx(), orgID); err != nil {
		return found, err
	}
	if found, err = x.lookUp(credential); err == nil && orgID != "" && found.Organization.ID != orgID {
		err = model.InvalidToken()
	}
	return found, err
}

func (x *exchange) lookUp(credential string) (readmodel.Caller, error) {
	return x.verifier.LookUp(x.c, x.view, x.slug, credential)
}

func (x *exchange) require(scope model.Scope) error { return oauth.RequireScope(x.token, scope) }
