package state

import (
	"github.com/rollcall/rollcall/internal/directory/event"
)

// appliers says what each type of event does to a state.
//
// An applier may only overwrite facts, and never count or toggle them, because it can
// be given a state that was loaded after its event was projected.
var appliers = event.NewHandlers(
	event.On((*State).metadataChanged),
	event.On((*State).userReassigned),
	event.On((*State).userCreated),
	event.On((*State).userUpdated),
	event.On((*State).passwordChanged),
	event.On((*State).userDeactivated),
	event.On((*State).userReactivated),
	event.On((*State).userDeprovisioned),

	event.On((*State).groupCreated),
	event.On((*State).groupUpdated),
	event.On((*State).groupDeleted),
	event.On((*State).membersAdded),
	event.On((*State).membersRemoved),
	event.On((*State).groupsLeft),
	event.On((*State).resourcesTransferred),

	event.On((*State).adminKeyChanged),
	event.On((*State).clientChanged),
	event.On((*State).erasureBegun),
	event.On((*State).organizationDeleted),
	event.On((*State).erasureCompleted),
	event.On((*State).extensionsChanged),
	event.On((*State).guardChanged),
	event.On((*State).masterKeyChanged),
	event.On((*State).organizationCreated),
	event.On((*State).organizationUpdated),
	event.On((*State).slugPlaced),
	event.On((*State).passChanged),
	event.On((*State).tokenIssued),
	event.On((*State).tokenRevoked),
	event.On((*State).tokenUsed),
	event.On((*State).tokenExpiring),
	event.On((*State).connectionChanged),
	event.On((*State).googleSourceChanged),

	event.On((*State).brandingChanged),
	event.On((*State).productChanged),
	event.On((*State).mappingChanged),

	event.On((*State).invitationChanged),
	event.On((*State).keyringCreated),
	event.On((*State).keyringDeleted),
	event.On((*State).grantChanged),
	event.On((*State).groupRolesChanged),
	event.On((*State).sessionIssued),
	event.On((*State).sessionRevoked),
	event.On((*State).sessionsRevoked),
	event.On((*State).publicKeyRegistered),
	event.On((*State).keyringRotated),

	event.On((*State).audienceClaimed),
	event.On((*State).webhookProgressed),
	event.On((*State).signingKeysChanged),
	event.On((*State).webhookChanged),
	event.On((*State).webhookDeleted),

	// No rule reads what these change.
	event.Ignore[*State, event.PositionsTombstoned](),
	event.Ignore[*State, event.JobReported](),
	event.Ignore[*State, event.GoogleSyncRequested](),
	event.Ignore[*State, event.LogRestored](), // No decider runs until this has been projected.
	event.Ignore[*State, event.RolesAnnounced](),
	event.Ignore[*State, event.KeysWrapped](),
)

// Apply changes the state as a record says.
func (s *State) Apply(r event.Record) {
	s.Applied.put(r.CommandID, r.Subject)
	appliers.Handle(s, r)
}
