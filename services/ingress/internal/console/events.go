package console

import (
	"cmp"
	"strings"

	"github.com/rollcall/rollcall/libs/directory"
	"github.com/rollcall/rollcall/libs/feed"
	"github.com/rollcall/rollcall/libs/readmodel"
	"github.com/rollcall/rollcall/libs/scim"
	"github.com/rollcall/rollcall/services/ingress/internal/pages"
	"github.com/rollcall/rollcall/services/ingress/internal/web"
)

// event is a line about an event.
type event struct {
	feed.Row
	// Name is the subject's, or "". Page is the subject's URL, or "".
	Name, Page string
	// Changed names the attributes that an update changed.
	Changed string
}

// What returns the type in words.
func (e event) What() string {
	text := strings.NewReplacer(".", " ", "_", " ").Replace(string(e.Type))
	return strings.ToUpper(text[:1]) + text[1:]
}

// Who returns the actor in words.
func (e event) Who() string {
	return map[directory.ActorType]string{
		directory.ByToken: "the provider", directory.ByAdmin: "an admin", directory.BySystem: "Rollcall",
		directory.ByUser: "the user", directory.ByPortal: "the setup portal",
	}[e.Actor.Type]
}

// readEvents returns the newest events before a sequence, or before now if that is "".
func readEvents(v *pages.Visit, resource, before string, limit int) ([]event, error) {
	query := readmodel.EventQuery{OrgID: v.Org.ID, Resource: resource, Limit: limit}
	if before != "" {
		sequence, err := parseSequence(v, before)
		if query.Through = sequence - 1; err != nil {
			return nil, err
		}
	}
	rows, err := v.View.LatestEvents(v.Ctx(), query)
	events := make([]event, len(rows))
	for i, row := range rows {
		events[i] = event{Row: row, Name: cmp.Or(row.Attributes.Display(), strings.Join(row.Attributes.Texts("name"), ""))}
		if kind := row.Type.Kind(); kind != "" && events[i].Name != "" {
			events[i].Page = v.URL("orgs", row.Organization.Slug, strings.ToLower(string(kind))+"s", row.Subject)
		}
		if strings.HasSuffix(string(row.Type), ".updated") {
			events[i].Changed = strings.Join(row.Attributes.Undo(row.Before).Names(), ", ")
		}
	}
	return events, err
}

func parseSequence(v *pages.Visit, text string) (sequence directory.Sequence, err error) {
	if sequence.UnmarshalText([]byte(text)) != nil || sequence < 2 || sequence > directory.LastSequence(v.View.Position()) {
		return 0, scim.NotFound.Errorf("there is no such event")
	}
	return sequence, nil
}

func pagedEvents(v *pages.Visit, resource string) (pages.List[event], error) {
	return pages.Paged(v, func(after string, limit int) ([]event, error) { return readEvents(v, resource, after, limit) },
		func(e event) string { return e.Sequence.Text() })
}

func listEvents(v *pages.Visit) error {
	list, err := pagedEvents(v, "")
	if err != nil {
		return err
	}
	return pages.Render(v, "events", "Events", list)
}

func showEvent(v *pages.Visit) error {
	row, err := v.Event(v.C.Param("sequence"))
	if err != nil {
		return err
	}
	encoded, err := row.Event().Encode()
	if err != nil {
		return err
	}
	return pages.Render(v, "event", event{Row: row}.What(), string(encoded))
}

func listActions(v *pages.Visit) error {
	return pages.RenderList(v, "audit", "Audit trail", v.Audit, web.ActionCursor)
}
