package scimapi

import (
	"log/slog"
	"net/http"
	"slices"
	"strings"

	"github.com/rollcall/rollcall/services/ingress/internal/recorder"
	"github.com/rollcall/rollcall/services/ingress/internal/web"
)

var endpoints = []string{"Users", "Groups", "Bulk", "Roles", "Sync", "Schemas", "ResourceTypes", "ServiceProviderConfig", ".search"}

// record hands the request to the request log. Of one that failed authentication it
// takes almost nothing, and only if its URL could be an organization's.
func (x *exchange) record() {
	if x.org.ID != "" {
		web.NoteOrganization(x.c, x.org.Slug)
		x.NoteUse(x.c, x.token)
	}
	call := web.CallOf(x.c, x.started)
	call.Slug, call.Credential, call.Method, call.Endpoint = x.slug, x.credential(), x.sentMethod(), "/"
	if i := slices.IndexFunc(endpoints, func(name string) bool { return len(x.path) > 0 && is(x.path[0], name) }); i >= 0 {
		call.Endpoint += endpoints[i]
	}
	if x.org.ID == "" {
		if call.Path = call.Endpoint; call.Status == http.StatusUnauthorized {
			x.Record(call)
		}
		return
	}
	if call.Warnings = slices.Clone(x.parser.List); len(call.Warnings) > 0 {
		x.noteWarnings()
	}
	if !call.Failed() {
		call.UserID = x.userID
	}
	call.OrgID, call.ClientID, call.TokenID, call.Position = x.org.ID, x.token.ClientID, x.token.ID, x.position
	call.Path, call.Query, call.ContentType = "/"+strings.Join(x.path, "/"), x.c.Request.URL.RawQuery, x.c.GetHeader("Content-Type")
	call.Received, call.Sent = recorder.Received(x.received), recorder.Sent(x.sent)
	x.Record(call)
}

// maxLoggedWarnings keeps the log record short. The request log has them all, whole.
const maxLoggedWarnings = 5

func (x *exchange) noteWarnings() {
	warnings := slices.Clone(x.parser.List[:min(len(x.parser.List), maxLoggedWarnings)])
	for i, warning := range warnings {
		warnings[i] = web.Unquoted(warning)
	}
	web.Note(x.c, slog.Any("warnings", warnings))
}
