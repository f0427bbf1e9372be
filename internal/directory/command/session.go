package command

import (
	"time"

	"github.com/rollcall/rollcall/internal/directory/event"
	"github.com/rollcall/rollcall/internal/directory/model"
	"github.com/rollcall/rollcall/libs/scim"
)

// IssueSession begins a session for an active user.
type IssueSession struct {
	ID     string        `json:"id"`
	UserID string        `json:"userId"`
	Life   time.Duration `json:"life"`
}

func (cmd IssueSession) decide(c *ruleContext) ([]event.Event, error) {
	if cmd.Life <= 0 || cmd.Life > model.MaxSessionLife {
		return nil, model.Invalid.Errorf("ttlSeconds must be from 1 to %.0f", model.MaxSessionLife.Seconds())
	}
	err := c.requireActive(cmd.UserID)
	if c.org.Settings.RequireAcceptedInvitation && c.Invitations.Get(cmd.UserID).Status != model.InvitationAccepted && err == nil {
		err = model.Conflict.Errorf("the user has not accepted an invitation, which the setting requireAcceptedInvitation asks for")
	}
	// A JWT's expiry is in whole seconds. Rounding up keeps a short one from being born dead.
	expires := c.storedNow().Add(cmd.Life + time.Second - 1).Truncate(time.Second)
	return []event.Event{event.SessionIssued{ID: cmd.ID, UserID: cmd.UserID, Expires: expires}}, err
}

// RevokeSession ends one session. One that has ended already is no mistake.
type RevokeSession struct {
	ID     string `json:"id"`
	UserID string `json:"userId"`
}

func (cmd RevokeSession) decide(c *ruleContext) ([]event.Event, error) {
	owner := c.Sessions.Get(cmd.ID)
	if _, err := c.findIncludingDeprovisioned(cmd.UserID); err != nil || owner != cmd.UserID {
		return nil, err
	}
	return []event.Event{event.SessionRevoked(cmd)}, nil
}

// RevokeSessions ends all of a user's sessions, the product's own included.
type RevokeSessions struct {
	UserID string `json:"userId"`
}

func (cmd RevokeSessions) decide(c *ruleContext) ([]event.Event, error) {
	_, err := c.findIncludingDeprovisioned(cmd.UserID)
	return []event.Event{event.SessionsRevoked{UserID: cmd.UserID}}, err
}

// ReceiveSignal is an identity provider's [RevokeSessions], for all the users that its subject names. A signal with an id takes effect once.
type ReceiveSignal struct {
	Signal  model.Signal `json:"signal"`
	UserIDs []string     `json:"userIds"`
}

func (cmd ReceiveSignal) decide(c *ruleContext) (events []event.Event, _ error) {
	for _, id := range cmd.UserIDs {
		if _, err := c.findIncludingDeprovisioned(id); err == nil {
			events = append(events, event.SessionsRevoked{UserID: id, Signal: cmd.Signal})
		}
	}
	switch {
	case cmd.Signal.ID != "" && c.Signals.Get(cmd.Signal.ID):
		return nil, model.Conflict.Errorf("this signal has taken effect already")
	case events == nil:
		return nil, model.NoSuch(scim.User)
	}
	return events, nil
}

// AnnounceSessionsRevoked is a worker's [RevokeSessions] for many users. It passes over those who have been erased.
type AnnounceSessionsRevoked struct {
	Users []event.SessionsRevoked `json:"users"`
}

func (cmd AnnounceSessionsRevoked) decide(c *ruleContext) (events []event.Event, _ error) {
	for _, cut := range cmd.Users {
		if c.entry(scim.User, cut.UserID) != nil {
			events = append(events, cut)
		}
	}
	return events, nil
}
