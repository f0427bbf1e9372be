package state

import (
	"slices"

	"github.com/rollcall/rollcall/internal/directory/event"
	"github.com/rollcall/rollcall/internal/directory/model"
)

func (s *State) invitationChanged(_ event.Record, e event.InvitationChanged) {
	s.Invitations.put(e.UserID, e.Invitation)
}

func (s *State) keyringCreated(r event.Record, e event.KeyringCreated) {
	s.Keyrings.put(e.ID, &model.Keyring{ID: e.ID, OrgID: r.OrgID, Name: e.Name, Version: 1, Created: r.Time})
}

func (s *State) keyringDeleted(_ event.Record, e event.KeyringDeleted) { s.Keyrings.put(e.ID, nil) }

func (s *State) grantChanged(_ event.Record, e event.GrantChanged) {
	keyrings, known := s.Granted.Peek(e.MemberID)
	if !known {
		return
	}
	if keyrings = slices.DeleteFunc(slices.Clone(keyrings), func(id string) bool { return id == e.KeyringID }); e.Granted {
		keyrings = append(keyrings, e.KeyringID)
	}
	s.Granted.put(e.MemberID, keyrings)
}

func (s *State) groupRolesChanged(_ event.Record, e event.GroupRolesChanged) {
	s.GroupRoles.put(e.GroupID, e.Roles)
}

func (s *State) sessionIssued(_ event.Record, e event.SessionIssued) { s.Sessions.put(e.ID, e.UserID) }

func (s *State) sessionRevoked(_ event.Record, e event.SessionRevoked) { s.Sessions.put(e.ID, "") }

func (s *State) sessionsRevoked(_ event.Record, e event.SessionsRevoked) {
	if e.Signal.ID != "" {
		s.Signals.put(e.Signal.ID, true)
	}
}

func (s *State) publicKeyRegistered(_ event.Record, e event.PublicKeyRegistered) {
	s.PublicKeys.put(e.UserID, e.PublicKey)
}

func (s *State) keyringRotated(_ event.Record, e event.KeyringRotated) {
	update(&s.Keyrings, e.ID, func(k *model.Keyring) { k.Version, k.Skipped = e.Version, 0 })
}
