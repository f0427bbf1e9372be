package command

import (
	"github.com/rollcall/rollcall/internal/directory/event"
	"github.com/rollcall/rollcall/internal/directory/model"
)

// EraseUser begins to erase a deprovisioned user. Asking again while that goes on changes nothing.
type EraseUser struct {
	ID string `json:"id"`
}

func (cmd EraseUser) decide(c *ruleContext) ([]event.Event, error) {
	erasing := c.Erasing.Get(cmd.ID)
	switch user, err := c.findIncludingDeprovisioned(cmd.ID); {
	case erasing != "" && erasing == c.request.OrgID:
		return nil, nil
	case err != nil:
		return nil, err
	case !user.Deprovisioned:
		return nil, model.Conflict.Errorf("only a deprovisioned user can be erased; have the identity provider delete this one first")
	}
	return []event.Event{event.ErasureBegun(cmd)}, nil
}

// DeleteOrganization ends the request's organization at once, and begins to erase all of it.
type DeleteOrganization struct{}

func (DeleteOrganization) decide(c *ruleContext) ([]event.Event, error) {
	return []event.Event{event.OrganizationDeleted{Slug: c.org.Slug, ExternalID: c.org.ExternalID}}, nil
}

// TombstonePositions has the next generation of the log leave positions out. Only programs written against the first release send it.
type TombstonePositions struct {
	Positions []uint64 `json:"positions"`
}

func (cmd TombstonePositions) decide(*ruleContext) ([]event.Event, error) {
	return []event.Event{event.PositionsTombstoned{Positions: cmd.Positions}}, nil
}

// CompleteErasure is a worker's report that a user, or a whole organization, is gone from every stream.
type CompleteErasure struct {
	OrgID string `json:"org"`
	// ID is the user's, or OrgID again.
	ID string `json:"id"`
}

func (cmd CompleteErasure) decide(c *ruleContext) ([]event.Event, error) {
	if c.subject = cmd.ID; c.Erasing.Get(cmd.ID) == "" {
		return nil, nil
	}
	return []event.Event{event.ErasureCompleted(cmd)}, nil
}
