package state

import (
	"slices"

	"github.com/rollcall/rollcall/internal/directory/model"
)

// State is the part of the directory that one batch of commands touches. The zero
// value is ready to use.
type State struct {
	// Applied holds the subject of each recent command that has taken effect.
	Applied       Table[string, string]
	Organizations Table[string, *model.Organization]
	Placements    Table[string, *model.Partition]
	// ExternalIDs finds the organizations that have an externalId.
	ExternalIDs Index[string]
	// Fingerprint is that of the master key.
	Fingerprint Table[string, string]
	Branding    Table[string, model.Branding]
	// Product is this partition's.
	Product Table[string, model.Product]
	// Slugs holds the slugs that are taken in this partition.
	Slugs  Table[string, bool]
	Tokens Table[string, *model.Token]
	// Warned holds the tokens whose expiry has been announced.
	Warned  Table[string, bool]
	Entries Table[string, *model.Entry]
	// Names finds the entries that have a name, deprovisioned ones included.
	Names Index[model.Name]
	// KeptIDs holds the kept id of each entry that has one. KeptIDHolders finds the entries that have one, deprovisioned ones included.
	KeptIDs       Table[string, string]
	KeptIDHolders Index[model.KeptID]
	// Summaries holds the little that membership needs of entries that are not deprovisioned.
	Summaries   Table[string, *model.Summary]
	Memberships Table[model.Membership, bool]
	// Members finds a group's direct members, and Parents a member's direct groups.
	Members, Parents Index[string]
	Webhooks         Table[string, *model.Endpoint]
	SigningKeys      Table[string, []model.SigningKey]
	// Audiences holds the issuers and audiences that are taken, by [model.SETClaims.Key].
	Audiences Table[string, bool]

	// These are by user id.
	Invitations Table[string, model.Invitation]
	PublicKeys  Table[string, []byte]
	// Sessions holds the user of each session. It may still name one that was ended with all the others.
	Sessions Table[string, string]
	// Signals holds the ids of the recent signals that have taken effect.
	Signals    Table[string, bool]
	GroupRoles Table[string, []string]
	Keyrings   Table[string, *model.Keyring]
	// Granted holds the keyrings that a user or a group has been granted itself.
	Granted Table[string, []string]
	// Erasing holds the organization of each user or organization that is being erased.
	Erasing Table[string, string]
	// Owned finds the users and groups of a client.
	Owned     Index[string]
	Metadata  Table[string, model.Metadata]
	AdminKeys Table[string, *model.AdminKey]
	Passes    Table[string, *model.AccessLink]
	// Trusted finds the tokens that trust one subject of an outside issuer, by their hash in hex.
	Trusted Index[string]
	// GoogleSources is by client id. It may still hold that of a client that is deleted.
	GoogleSources Table[string, *model.GoogleSource]

	// Interrupt, if not nil, is asked before each request. Once it reports true, deciding is given up.
	Interrupt func() bool
}

type table interface {
	complete() bool
	reset()
}

func (s *State) tables() []table {
	return []table{
		&s.Applied, &s.Organizations, &s.Slugs, &s.Tokens, &s.Entries,
		&s.Names, &s.Summaries, &s.Memberships, &s.Members, &s.Parents, &s.Webhooks, &s.SigningKeys,
		&s.Invitations, &s.PublicKeys, &s.Sessions, &s.GroupRoles, &s.Keyrings, &s.Granted, &s.Erasing,
		&s.Owned, &s.Metadata, &s.AdminKeys, &s.Passes, &s.Trusted, &s.Placements, &s.Fingerprint, &s.Audiences,
		&s.ExternalIDs, &s.Branding, &s.Product, &s.Warned, &s.GoogleSources, &s.KeptIDs, &s.KeptIDHolders, &s.Signals,
	}
}

// Reset forgets what events have changed. It keeps the loaded facts, and takes those that were wanted but not loaded not to exist.
func (s *State) Reset() {
	for _, t := range s.tables() {
		t.reset()
	}
}

// Complete reports whether every fact that was asked for has been loaded.
func (s *State) Complete() bool {
	return !slices.ContainsFunc(s.tables(), func(t table) bool { return !t.complete() })
}

// MembersOf returns the ids of a group's direct members, sorted. It loads them all.
func (s *State) MembersOf(groupID string) []string {
	return slices.DeleteFunc(s.Members.Candidates(groupID), func(id string) bool { return s.membershipEnded(groupID, id) })
}

// ParentsOf returns the ids of the groups that a user or a group is directly in, sorted.
func (s *State) ParentsOf(memberID string) []string {
	return slices.DeleteFunc(s.Parents.Candidates(memberID), func(id string) bool { return s.membershipEnded(id, memberID) })
}

// WithAncestors returns a user or a group with all the groups that it is in, however nested.
func (s *State) WithAncestors(id string) map[string]bool {
	reached := map[string]bool{id: true}
	for queue := []string{id}; len(queue) > 0; queue = queue[1:] {
		for _, parent := range s.ParentsOf(queue[0]) {
			if !reached[parent] {
				reached[parent], queue = true, append(queue, parent)
			}
		}
	}
	return reached
}

// membershipEnded reports whether an event has ended a membership that an index still names.
func (s *State) membershipEnded(groupID, memberID string) bool {
	holds, changed := s.Memberships.changed[model.Membership{GroupID: groupID, MemberID: memberID}]
	return changed && !holds
}

// AllKeys is the one key of the tables that hold a single fact, such as [State.SigningKeys].
const AllKeys = "all"
