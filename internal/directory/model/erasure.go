package model

import "time"

// Erasure is a user or an organization that is gone from the tables, but not yet from the streams.
type Erasure struct {
	ID string
	// Position is that of the event that asked for it.
	Position uint64
}

// ErasureDueAfter is the longest that an erasure should take.
const ErasureDueAfter = 24 * time.Hour

// ErasureStatus is how far the erasure of a user or an organization has come.
type ErasureStatus struct {
	// ID is the user's, or OrgID again.
	ID, OrgID string
	Requested time.Time
	// Completed is nil until the last of the data has gone.
	Completed *time.Time
}

// OfOrganization reports whether it is a whole organization that is erased.
func (e ErasureStatus) OfOrganization() bool { return e.ID == e.OrgID }

// Due returns the time after which an unfinished erasure is late.
func (e ErasureStatus) Due() time.Time { return e.Requested.Add(ErasureDueAfter) }
