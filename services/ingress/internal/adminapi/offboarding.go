package adminapi

import (
	"net/http"
	"time"

	"github.com/rollcall/rollcall/libs/readmodel"
	"github.com/rollcall/rollcall/libs/scim"
	"github.com/rollcall/rollcall/services/ingress/internal/web"
)

type receipt struct {
	UserID          string     `json:"userId"`
	UserName        string     `json:"userName"`
	AccessCutAt     time.Time  `json:"accessCutAt"`
	DeprovisionedAt *time.Time `json:"deprovisionedAt"`
	// SessionsEnded counts Rollcall's own, which ended with the deactivation. SessionsRevokedAt is when user.sessions_revoked was published.
	SessionsEnded     int                  `json:"sessionsEnded"`
	SessionsRevokedAt *time.Time           `json:"sessionsRevokedAt"`
	Keyrings          []readmodel.Rotation `json:"keyrings"`
	Webhooks          []readmodel.Delivery `json:"webhooks"`
	Pending           []string             `json:"pending"`
	Complete          bool                 `json:"complete"`
}

func showReceipt(o readmodel.Offboarding) receipt {
	pending := o.Pending()
	return receipt{o.UserID, o.UserName, o.Cut.UTC(), utc(o.Deprovisioned), o.Sessions, utc(o.Announced), o.Keyrings, o.Webhooks, pending, len(pending) == 0}
}

func getReceipt(x *exchange) error {
	offboarding, err := x.View.Offboarding(x.Ctx(), x.Org.ID, x.C.Param("id"))
	if err != nil {
		return web.OrNotFound(err, scim.NotFound.Errorf("there is no such User whose access has been cut"))
	}
	return reply(x, http.StatusOK, showReceipt(offboarding))
}

func listDeprovisioned(x *exchange) error {
	return replyPage(x, x.Deprovisioned, web.OffboardingCursor, showReceipt)
}
