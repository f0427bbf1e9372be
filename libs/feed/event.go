package feed

import (
	"bytes"
	"encoding/json"
	"time"

	"github.com/google/uuid"

	"github.com/rollcall/rollcall/internal/directory/model"
	"github.com/rollcall/rollcall/internal/directory/profile"
	"github.com/rollcall/rollcall/libs/scim"
)

// Row is a public event as the read model holds it.
type Row struct {
	Sequence     model.Sequence
	Time         time.Time
	Type         Type
	Subject      string
	Organization Organization
	CommandID    string
	Actor        model.Actor
	// Member is zero unless a membership or a grant changed.
	Member Member

	// Attributes are the subject's after the event. Before is empty unless the event changed them.
	Attributes, Before scim.Document
	// Active, Created and Modified are those of a user or a group after the event.
	Active            bool
	Created, Modified time.Time
	Details           StoredDetails
	// Rules and GroupRoles are what a user's profile was made from at the time.
	Rules      profile.Rules
	GroupRoles []string
	// Trace is the W3C traceparent of the write, or "". It is no part of the event.
	Trace string
}

// Organization says whose event it is.
type Organization struct {
	ID   string `json:"id"`
	Slug string `json:"slug"`
	// ExternalID is the one that the organization had at the time.
	ExternalID string `json:"externalId,omitempty"`
}

// OrganizationOf returns what an event that happens now says of an organization.
func OrganizationOf(o model.Organization) Organization {
	return Organization{o.ID, o.Slug, o.ExternalID}
}

// Member is the user or group that joined or left.
type Member struct {
	ID   string    `json:"value"`
	Kind scim.Kind `json:"type"`
	// These are as they were at the time. They are "" for a user who has been erased, and a group has no UserName.
	Display    string `json:"display,omitempty"`
	UserName   string `json:"userName,omitempty"`
	ExternalID string `json:"externalId,omitempty"`
	KeptID     string `json:"keptId,omitempty"`
}

// Named returns the member with the names that its attributes hold.
func (m Member) Named(attributes scim.Document) Member {
	m.Display, m.UserName, m.ExternalID = profile.PlainName(attributes.Display()), profile.PlainName(attributes.Name(scim.User)), attributes.ExternalID()
	m.KeptID = attributes.KeptID()
	return m
}

// Event is a CloudEvent.
type Event struct {
	SpecVersion string         `json:"specversion"`
	ID          string         `json:"id"`
	Source      string         `json:"source"`
	Type        Type           `json:"type"`
	Subject     string         `json:"subject"`
	Time        time.Time      `json:"time"`
	Sequence    model.Sequence `json:"sequence,omitzero"`
	ContentType string         `json:"datacontenttype"`
	// DataRef is where to fetch the event if it is too large for its channel. Data is then nil.
	DataRef string `json:"dataref,omitempty"`
	Data    *Data  `json:"data,omitempty"`
}

// Data is what an [Event] says.
type Data struct {
	Organization Organization  `json:"organization,omitzero"`
	Actor        model.Actor   `json:"actor"`
	Resource     scim.Document `json:"resource"`
	// Profile is nil unless the subject is a user.
	Profile *profile.Profile `json:"profile,omitempty"`
	// Previous is the JSON merge patch that would undo the change.
	Previous *scim.Document `json:"previous,omitempty"`
	Member   Member         `json:"member,omitzero"`
	Details
}

const sourcePrefix = "/api/admin/v1"

func newEvent(id string, t Type, subject string, at time.Time, data Data) Event {
	source := sourcePrefix
	if data.Organization.Slug != "" {
		source += "/orgs/" + data.Organization.Slug
	}
	return Event{
		SpecVersion: "1.0", ID: id, Source: source, Type: t, Subject: subject, Time: at.UTC(),
		ContentType: "application/json", Data: &data,
	}
}

// ID returns the event's id, which is unique across installations too.
func (r Row) ID() string {
	return uuid.NewSHA1(uuid.Nil, []byte(r.CommandID+r.Sequence.Text())).String()
}

// Resource returns the user or group as the event left it.
func (r Row) Resource() scim.Resource {
	return scim.Resource{Kind: r.Type.Kind(), ID: r.Subject, Attributes: r.Attributes, Active: r.Active, Created: r.Created, Modified: r.Modified}
}

// Personal reports whether the event shows a user's attributes. Those about an erased user do not.
func (r Row) Personal() bool { return r.Type.Kind() == scim.User && r.Attributes.Name(scim.User) != "" }

// Person returns the user whose personal data the event holds, as its subject or its member, or "".
func (r Row) Person() string {
	switch {
	case r.Personal():
		return r.Subject
	case r.Member.UserName != "":
		return r.Member.ID
	}
	return ""
}

// Profile returns the user's profile as the event left it, or nil if the subject is no user.
func (r Row) Profile() *profile.Profile {
	switch {
	case r.Type.Kind() != scim.User:
		return nil
	case !r.Personal():
		return new(profile.Blank())
	}
	return new(r.Rules.Of(profile.User{Attributes: r.Attributes, Active: r.Active, GroupRoles: r.GroupRoles}))
}

// Event renders the row.
func (r Row) Event() Event {
	data := Data{Organization: r.Organization, Actor: r.Actor, Resource: r.Attributes, Profile: r.Profile(), Member: r.Member, Details: r.Details.Details}
	switch kind := r.Type.Kind(); {
	case r.Type == OrganizationDeleted, r.Type == OrganizationErased, kind == scim.User && !r.Personal():
		data.Resource = scim.OnlyID(r.Subject)
	case kind != "":
		data.Resource = r.Resource().Snapshot()
	}
	switch r.Type {
	case UserUpdated, GroupUpdated, OrganizationUpdated, ClientUpdated:
		data.Previous = new(r.Attributes.Undo(r.Before))
	case UserRolesChanged:
		data.Previous = new(scim.ListOf("roles", r.Details.PreviousRoles))
	case UserDeactivated, UserReactivated:
		data.Previous = new(r.undoSwitch())
	}
	event := newEvent(r.ID(), r.Type, r.Subject, r.Time, data)
	event.Sequence = r.Sequence
	return event
}

// undoSwitch returns the merge patch that undoes a deactivation or a reactivation.
func (r Row) undoSwitch() scim.Document {
	if r.Personal() {
		return scim.OnlyActive(!r.Active)
	}
	before := r.Resource()
	before.Active = !r.Active
	return scim.OnlyID(r.Subject).Undo(before.Snapshot())
}

// NewPing returns a test event for a webhook.
func NewPing(webhookID string, org Organization, actor model.Actor) Event {
	return newEvent(model.NewID(), Ping, webhookID, time.Now(), Data{Organization: org, Actor: actor})
}

// Encode returns the event as JSON.
func (e Event) Encode() ([]byte, error) {
	var out bytes.Buffer
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	err := encoder.Encode(e)
	return bytes.TrimSpace(out.Bytes()), err
}

// EncodeWithin is like Encode, but leaves the data out if it would not fit in limit bytes.
func (e Event) EncodeWithin(limit int) ([]byte, error) {
	encoded, err := e.Encode()
	if err != nil || len(encoded) <= limit {
		return encoded, err
	}
	return e.Short().Encode()
}

// Short returns the event with a reference in place of its data.
func (e Event) Short() Event {
	e.Data, e.DataRef = nil, e.Source+"/events/"+e.Sequence.Text()
	return e
}
