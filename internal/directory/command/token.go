package command

import (
	"cmp"
	"slices"

	"github.com/rollcall/rollcall/internal/directory/event"
	"github.com/rollcall/rollcall/internal/directory/model"
)

// IssueToken adds a token. Nil scopes mean reading and writing.
type IssueToken struct {
	model.Grant
}

func (cmd IssueToken) decide(c *ruleContext) ([]event.Event, error) {
	c.subject, cmd.Grant = cmd.ID, cmd.Complete(c.request.OrgID)
	all := []model.Scope{model.ScopeRead, model.ScopeWrite, model.ScopeKeepIDs, model.ScopeRevokeSessions}
	if cmd.Scopes == nil {
		cmd.Scopes = []model.Scope{model.ScopeRead, model.ScopeWrite}
	}
	switch {
	case len(cmd.Scopes) == 0 || slices.ContainsFunc(cmd.Scopes, func(s model.Scope) bool { return !slices.Contains(all, s) }):
		return nil, model.Invalid.Errorf("scopes must hold one or more of %q", all)
	case cmd.Expires != nil && !cmd.Expires.After(c.now):
		return nil, model.Invalid.Errorf("expiresAt must be in the future")
	case c.Tokens.Get(cmd.ID) != nil:
		return nil, model.Conflict.Errorf("the token exists already")
	}
	cmd.Scopes = slices.Compact(slices.Sorted(slices.Values(cmd.Scopes)))
	client, err := c.org.LiveClient(cmd.ClientID)
	cmd.ClientID = client.ID // It may have been given by name.
	events := []event.Event{event.TokenIssued(cmd)}
	if (model.Token{Grant: cmd.Grant, Created: c.now}).NeedsExpiryWarning(c.now) {
		events = append(events, event.TokenExpiring{ID: cmd.ID})
	}
	return events, cmp.Or(checkLabel(cmd.Name), c.checkTrust(cmd.Grant), err)
}

// RevokeToken ends a token for good.
type RevokeToken struct {
	ID string `json:"id"`
}

func (cmd RevokeToken) decide(c *ruleContext) ([]event.Event, error) {
	c.subject = cmd.ID
	token := c.Tokens.Get(cmd.ID)
	if token == nil || !c.canSee(token.OrgID, token.ClientID) {
		return nil, model.NotFound.Errorf("there is no such token")
	}
	if token.Revoked != nil {
		return nil, nil
	}
	return []event.Event{event.TokenRevoked(cmd)}, nil
}

// RecordTokenUse is ingress's report that a token was accepted. The first such report of a token for provisioning connects its client.
type RecordTokenUse struct {
	ID string `json:"id"`
	// Provider is "" unless the request gave it away.
	Provider string `json:"provider,omitempty"`
	// ByReconciler is set for an import or a sync, whose single requests say nothing of the connection.
	ByReconciler bool `json:"byReconciler,omitempty"`
}

func (cmd RecordTokenUse) decide(c *ruleContext) ([]event.Event, error) {
	c.subject = cmd.ID
	token := c.Tokens.Get(cmd.ID)
	if token == nil {
		return nil, nil
	}
	var events []event.Event
	if !cmd.ByReconciler && !token.OnlySignals() {
		events = c.connect(token.ClientID, cmd.Provider)
	}
	if token.ShouldRecordUse(c.now) {
		events = append(events, event.TokenUsed{ID: cmd.ID, Tracked: true})
	}
	return events, nil
}

// WarnOfExpiry announces that a token expires soon, unless that has been done.
type WarnOfExpiry struct {
	ID string `json:"id"`
}

func (cmd WarnOfExpiry) decide(c *ruleContext) ([]event.Event, error) {
	c.subject = cmd.ID
	if token, warned := c.Tokens.Get(cmd.ID), c.Warned.Get(cmd.ID); token == nil || warned || !token.NeedsExpiryWarning(c.now) {
		return nil, nil
	}
	return []event.Event{event.TokenExpiring(cmd)}, nil
}
