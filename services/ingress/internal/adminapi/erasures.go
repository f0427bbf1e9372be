package adminapi

import (
	"net/http"
	"time"

	"github.com/rollcall/rollcall/internal/directory/command"
	"github.com/rollcall/rollcall/internal/directory/model"
	"github.com/rollcall/rollcall/libs/readmodel"
	"github.com/rollcall/rollcall/libs/scim"
	"github.com/rollcall/rollcall/services/ingress/internal/web"
)

// erasure has no slug, which may be another organization's by now.
type erasure struct {
	ID             string     `json:"id"`
	Kind           string     `json:"kind"`
	OrganizationID string     `json:"organizationId"`
	RequestedAt    time.Time  `json:"requestedAt"`
	DueAt          time.Time  `json:"dueAt"`
	CompletedAt    *time.Time `json:"completedAt"`
}

func showErasure(e model.ErasureStatus) erasure {
	kind := "user"
	if e.OfOrganization() {
		kind = "organization"
	}
	return erasure{e.ID, kind, e.OrgID, e.Requested.UTC(), e.Due().UTC(), utc(e.Completed)}
}

func getErasure(x *exchange) error {
	status, err := x.View.ErasureStatus(x.Ctx(), x.Org.ID, x.C.Param("id"))
	if err != nil {
		return web.OrNotFound(err, scim.NotFound.Errorf("there is no such erasure"))
	}
	return reply(x, http.StatusOK, showErasure(status))
}

func listErasures(x *exchange) error {
	pending, err := x.flag("pending")
	if err != nil {
		return err
	}
	fetch := func(after string, limit int) ([]model.ErasureStatus, error) {
		return x.View.ErasureStatuses(x.Ctx(), readmodel.ErasureQuery{OrgID: x.Org.ID, OnlyPending: pending, After: after, Limit: limit})
	}
	return replyPage(x, fetch, readmodel.ErasureCursor, showErasure)
}

func eraseUser(x *exchange) error {
	id := x.C.Param("id")
	return x.beginErasure(command.EraseUser{ID: id}, "/orgs/"+x.Org.Slug+"/erasures/"+id)
}

func deleteOrganization(x *exchange) error {
	return x.beginErasure(command.DeleteOrganization{}, "/erasures/"+x.Org.ID)
}

// beginErasure sends a command, and points to the path that has the erasure's status.
func (x *exchange) beginErasure(cmd command.Command, path string) error {
	if err := x.sendAndAccept(cmd); err != nil {
		return err
	}
	x.C.Header("Location", x.PublicURL+prefix+path)
	return nil
}
