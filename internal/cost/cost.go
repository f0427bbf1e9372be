// Package cost estimates what events take to project, so that work can be bounded by that rather than by their number.
package cost

import "github.com/rollcall/rollcall/libs/directory"

// The unit is a step of [scim.Document.Weight], which takes the projector a few microseconds.
const (
	ofRecord     = 16
	ofMembership = 6
	// Batch is about a tenth of a second: 500 ordinary users, or 5,000 memberships.
	Batch = 32_000
)

// Of returns the cost of some records.
func Of(records ...directory.Record) (cost int) {
	for _, record := range records {
		cost += ofRecord + ofEvent(record.Event)
	}
	return cost
}

func ofEvent(event directory.Event) int {
	switch e := event.(type) {
	case directory.UserCreated:
		return e.Attributes.Weight()
	case directory.UserUpdated:
		return e.Attributes.Weight()
	case directory.GroupCreated:
		return e.Attributes.Weight()
	case directory.GroupUpdated:
		return e.Attributes.Weight()
	case directory.MembersAdded:
		return ofMembership * len(e.MemberIDs)
	case directory.MembersRemoved:
		return ofMembership * len(e.MemberIDs)
	case directory.GroupsLeft:
		return ofMembership * len(e.GroupIDs)
	case directory.ResourcesTransferred:
		return ofMembership * len(e.IDs)
	case directory.RolesAnnounced:
		return ofMembership * len(e.Users)
	case directory.KeysWrapped:
		return ofRecord * len(e.Bundles)
	}
	return 0
}
