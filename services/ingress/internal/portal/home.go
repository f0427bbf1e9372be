package portal

import (
	"errors"
	"slices"
	"time"

	"github.com/rollcall/rollcall/internal/directory/model"
	"github.com/rollcall/rollcall/internal/readmodel/requestlog"
	"github.com/rollcall/rollcall/libs/readmodel"
	"github.com/rollcall/rollcall/libs/scim"
	"github.com/rollcall/rollcall/services/ingress/internal/pages"
	"github.com/rollcall/rollcall/services/ingress/internal/refusal"
	"github.com/rollcall/rollcall/services/ingress/internal/web"
)

// listed is how many users and groups a summary names.
const listed = 5

// progress is how far the connection has come, and how it is doing.
type progress struct {
	web.Connection
	HasToken, Connected bool
	// Expiring holds the tokens that will soon stop working.
	Expiring []model.Token
	// Latest is nil if the request log has none.
	Latest                  *requestlog.Request
	Users, Groups           int
	FirstUsers, FirstGroups []readmodel.Listed
	Refusals                []refusal.Recurrence
}

func readProgress(v *pages.Context) (p progress, err error) {
	var errs [8]error
	var tokens []model.Token
	var latest []requestlog.Request
	var connections []web.Connection
	tokens, errs[0] = v.LiveTokens()
	latest, errs[1] = v.Requests(requestlog.Query{Limit: 1})
	connections, errs[2] = v.Connections(v.Ctx(), v.Org)
	p.Users, errs[3] = v.View.Total(v.Ctx(), v.ClientID, scim.User)
	p.Groups, errs[4] = v.View.Total(v.Ctx(), v.ClientID, scim.Group)
	p.FirstUsers, errs[5] = v.Find(web.Search{Kind: scim.User, ClientIDs: []string{v.ClientID}, Limit: listed})
	p.FirstGroups, errs[6] = v.Find(web.Search{Kind: scim.Group, ClientIDs: []string{v.ClientID}, Limit: listed})
	p.Refusals, errs[7] = v.Refusals()
	if i := slices.IndexFunc(connections, func(c web.Connection) bool { return c.Client.ID == v.ClientID }); i >= 0 {
		p.Connection, p.Connected = connections[i], connections[i].Status != model.Waiting
	}
	if len(latest) > 0 {
		p.Latest = &latest[0]
	}
	p.HasToken = slices.ContainsFunc(tokens, func(t model.Token) bool { return !t.OnlySignals() })
	p.Expiring = slices.DeleteFunc(tokens, func(t model.Token) bool { return t.Expires == nil || time.Until(*t.Expires) > model.ExpiryWarning })
	return p, errors.Join(errs[:]...)
}

// Troubled reports whether requests keep being refused.
func (p progress) Troubled() bool { return p.Failure != nil || len(p.Refusals) > 0 }

// Uploaded reports whether the users have come from a file, and from nowhere else.
func (p progress) Uploaded() bool {
	return !p.Connected && p.LastSync != nil && p.LastSync.Source == web.UploadSource
}

// showHome begins the setup for a customer whose provider has never connected.
func showHome(v *pages.Context) error {
	progress, err := readProgress(v)
	if err != nil {
		return err
	}
	if !progress.Connected && progress.Users+progress.Groups == 0 {
		return renderProviders(v, progress)
	}
	return pages.Render(v, "home", "Provisioning for "+v.Org.Name, progress)
}

// showDone links to the return URL. A form could not lead there, since the policy lets none leave the site.
func showDone(v *pages.Context) error {
	progress, err := readProgress(v)
	if err != nil {
		return err
	}
	title := "You are all set"
	if (!progress.Connected && !progress.Uploaded()) || progress.Troubled() {
		title = "Not quite done"
	}
	return pages.Render(v, "done", title, progress)
}
