package command

import (
	"slices"

	"github.com/rollcall/rollcall/internal/directory/event"
	"github.com/rollcall/rollcall/internal/directory/model"
)

// Revocation is an event that a restore must not undo, reduced to its ids. As a command,
// it takes away again what that event did, if the restored state still has it.
type Revocation struct {
	// Kind is the event's [event.Action].
	Kind  string `json:"kind"`
	OrgID string `json:"org,omitempty"`
	// ID is that of the user, the credential or whatever else it is about.
	ID string `json:"id,omitempty"`
	// Item is the id of that user's session or invitation, or of the signal that ended their sessions, or "".
	Item string `json:"item,omitempty"`
}

// RevocationOf reports false for an event that takes nothing away. Reactivations and
// rotations count too, because they tell which deactivations still hold and which versions are used.
func RevocationOf(r event.Record) (Revocation, bool) {
	var id, item string
	switch e := r.Event.(type) {
	case event.UserDeactivated:
		id = e.ID
	case event.UserReactivated:
		id = e.ID
	case event.UserReassigned:
		id = e.ID
	case event.UserDeprovisioned:
		id = e.ID
	case event.ErasureBegun:
		id = e.ID
	case event.PasswordChanged:
		id = e.ID
	case event.OrganizationDeleted:
		id = r.OrgID
	case event.TokenRevoked:
		id = e.ID
	case event.WebhookDeleted:
		id = e.ID
	case event.KeyringDeleted:
		id = e.ID
	case event.KeyringRotated:
		id = e.ID
	case event.SessionRevoked:
		id, item = e.UserID, e.ID
	case event.SessionsRevoked:
		id, item = idIf(e.Through == 0, e.UserID), e.Signal.ID // The others follow a deactivation.
	case event.InvitationChanged:
		id, item = idIf(e.Invitation.Status != model.InvitationSent, e.UserID), e.Invitation.ID
	case event.AdminKeyChanged:
		id = idIf(e.Key.Revoked != nil, e.Key.ID)
	case event.AccessLinkChanged:
		id = idIf(e.Change != event.LinkIssued, e.Pass.ID)
	case event.ClientChanged:
		id = idIf(e.Change == event.ClientDeleting, e.Client.ID)
	case event.GoogleSourceChanged:
		id = idIf(e.Change == event.SourceRemoved, e.ClientID)
	}
	if id == "" {
		return Revocation{}, false
	}
	return Revocation{event.Action(r.Event), r.OrgID, id, item}, true
}

func idIf(condition bool, id string) string {
	if condition {
		return id
	}
	return ""
}

// Outstanding returns those of some revocations, oldest first, that a restore has to repeat, and how many are rotations.
// If the same person was reactivated, only the end of their sessions remains of a deactivation.
func Outstanding(all []Revocation) (outstanding []Revocation, rotations int) {
	deactivations, left := map[string]int{}, map[string]bool{}
	for _, r := range all {
		switch r.Kind {
		case "keyring.rotated":
			rotations++
			continue
		case "user.reactivated":
			if i, found := deactivations[r.ID]; found && !left[r.ID] {
				outstanding[i].Kind = "user.sessions_revoked"
			}
			continue
		case "user.deactivated":
			deactivations[r.ID] = len(outstanding)
		case "user.reassigned":
			left[r.ID] = true
		}
		outstanding = append(outstanding, r)
	}
	return outstanding, rotations
}

func (r Revocation) decide(c *ruleContext) ([]event.Event, error) {
	switch r.Kind {
	case "organization.deleted":
		return DeleteOrganization{}.decide(c)
	case "token.revoked":
		return RevokeToken{r.ID}.decide(c)
	case "admin_key.revoked":
		return RevokeAdminKey{r.ID}.decide(c)
	case "setup_link.used", "setup_link.revoked", "console_link.used", "console_link.revoked":
		return RevokeAccessLink{r.ID}.decide(c)
	case "client.deleting":
		return DeleteClient{r.ID}.decide(c)
	case "google_source.removed":
		return RemoveGoogleSource{r.ID}.decide(c)
	case "webhook.deleted":
		return DeleteWebhook{r.ID}.decide(c)
	case "keyring.deleted":
		return DeleteKeyring{r.ID}.decide(c)
	case "session.revoked":
		return RevokeSession{ID: r.Item, UserID: r.ID}.decide(c)
	}
	user, err := c.findIncludingDeprovisioned(r.ID)
	if err != nil {
		return nil, err
	}
	return r.ofUser(c, user)
}

// ofUser passes the guard by, which has let each of these through once.
func (r Revocation) ofUser(c *ruleContext, user *model.Entry) (events []event.Event, _ error) {
	switch r.Kind {
	case "user.deactivated", "user.reassigned":
		if user.Active {
			events = append([]event.Event{event.UserDeactivated{ID: r.ID, AffectsRoles: true}}, c.cancelInvitation(r.ID)...)
		}
	case "user.deprovisioned", "erasure.begun":
		if !user.Deprovisioned {
			events = slices.Concat(c.cancelInvitation(r.ID), c.leaveAllGroups(r.ID), []event.Event{event.UserDeprovisioned{ID: r.ID}})
		}
		if r.Kind == "erasure.begun" {
			events = append(events, event.ErasureBegun{ID: r.ID})
		}
	case "user.sessions_revoked":
		events = []event.Event{event.SessionsRevoked{UserID: r.ID, Signal: model.Signal{ID: r.Item}}}
	case "user.password_changed":
		if user.PasswordHash != "" {
			events = []event.Event{event.PasswordChanged{ID: r.ID}}
		}
	case "invitation.accepted", "invitation.cancelled", "invitation.queued":
		events = c.cancelInvitation(r.ID)
		if invitation := c.Invitations.Get(r.ID); events != nil && r.Kind == "invitation.accepted" && invitation.ID == r.Item {
			invitation.Status = model.InvitationAccepted
			events = []event.Event{event.InvitationChanged{UserID: r.ID, Invitation: invitation}}
		}
	default:
		return nil, model.Unsupported.Errorf("the revocation %q is not known to this version of Rollcall", r.Kind)
	}
	return events, nil
}
