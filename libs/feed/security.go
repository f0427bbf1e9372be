package feed

import (
	"cmp"
	"strings"

	"github.com/rollcall/rollcall/internal/directory/model"
	"github.com/rollcall/rollcall/libs/scim"
)

const provisioningURN = "urn:ietf:params:scim:event:prov:"

// SecurityEvent is one event of RFC 9967 or of OpenID CAEP, with its subject.
type SecurityEvent struct {
	Subject SecuritySubject
	URI     string
	Payload SecurityPayload
}

// SecuritySubject is a sub_id claim.
type SecuritySubject struct {
	Format     string `json:"format"`
	ID         string `json:"id,omitempty"`
	URI        string `json:"uri,omitempty"`
	ExternalID string `json:"externalId,omitempty"`
	Email      string `json:"email,omitempty"`
	Issuer     string `json:"iss,omitempty"`
	Subject    string `json:"sub,omitempty"`
	// User and Session make up a complex subject.
	User    *SecuritySubject `json:"user,omitempty"`
	Session *SecuritySubject `json:"session,omitempty"`
}

// SecurityPayload is the value of an entry of the events claim.
type SecurityPayload struct {
	Version    string         `json:"version,omitempty"`
	Data       *scim.Document `json:"data,omitempty"`
	Attributes []string       `json:"attributes,omitempty"`
	// These are CAEP's.
	Timestamp int64  `json:"event_timestamp,omitempty"`
	Initiator string `json:"initiating_entity,omitempty"`
	// Reason is by language tag.
	Reason map[string]string `json:"reason_admin,omitempty"`
}

// securityTypes are those that have the form of a [SecurityEvent].
var securityTypes = []Type{
	SessionRevoked, SessionsRevoked, UserCreated, GroupCreated, UserUpdated, GroupUpdated, MemberAdded, MemberRemoved,
	UserPasswordChanged, UserDeactivated, UserReactivated, UserDeprovisioned, UserErased, GroupDeleted,
}

// SecurityEvent is for an event of the types that [Taken] gives a webhook of that format.
func (r Row) SecurityEvent() SecurityEvent {
	resource := r.Resource()
	payload := SecurityPayload{Version: resource.Version()}
	subject := SecuritySubject{Format: "scim", ID: r.Subject, URI: resource.Kind.Location("", r.Subject), ExternalID: r.Attributes.ExternalID()}
	var name string
	switch r.Type {
	case SessionRevoked, SessionsRevoked:
		return r.sessionRevoked(subject)
	case UserCreated, GroupCreated:
		name, payload.Data = "create:full", new(resource.Snapshot())
	case UserUpdated:
		name, payload.Data = "put:full", new(resource.Snapshot())
	case GroupUpdated:
		// As a PUT, a group without its members would empty the receiver's copy.
		name, payload.Data = "patch:full", new(r.Attributes.PatchFrom(r.Before))
	case MemberAdded, MemberRemoved:
		name, payload.Data = "patch:full", new(scim.MemberPatch(r.Member.Kind, r.Member.ID, r.Type == MemberAdded))
	case UserPasswordChanged:
		name, payload.Attributes = "patch:notice", []string{"password"}
	case UserDeactivated:
		name, payload = "deactivate", SecurityPayload{}
	case UserReactivated:
		name, payload = "activate", SecurityPayload{}
	case UserDeprovisioned, UserErased, GroupDeleted:
		name, payload = "delete", SecurityPayload{}
	}
	return SecurityEvent{subject, provisioningURN + name, payload}
}

func (r Row) sessionRevoked(user SecuritySubject) SecurityEvent {
	ended := r.Details.Sessions
	event := SecurityEvent{user, model.SessionRevokedURI, SecurityPayload{Timestamp: cmp.Or(ended.Before, r.Time).Unix(), Initiator: string(r.Actor.Type)}}
	if r.Actor.Type == model.ByToken { // CAEP has no such word.
		event.Payload.Initiator = string(model.BySystem)
	}
	if ended.ID != "" {
		event.Subject = SecuritySubject{Format: "complex", User: &user, Session: &SecuritySubject{Format: "opaque", ID: ended.ID}}
	}
	return event
}

// SecurityNotice is [Row.SecurityEvent] in the short form of RFC 9967, which names attributes without their values.
func (r Row) SecurityNotice() SecurityEvent {
	event := r.SecurityEvent()
	action, full := strings.CutSuffix(event.URI, ":full")
	if !full {
		return event
	}
	event.URI, event.Payload.Data, event.Payload.Attributes = action+":notice", nil, r.Attributes.Undo(r.Before).Names()
	if r.Member.ID != "" {
		event.Payload.Attributes = []string{"members"}
	}
	return event
}
