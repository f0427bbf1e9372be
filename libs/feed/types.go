// Package feed is the public form of Rollcall's events: CloudEvents 1.0 in JSON.
//
// The projector stores one [Row] for each public event. The feed, the EVENTS stream
// and webhooks all render those rows with [Row.Event], which depends on nothing
// else, so an event is the same on every channel and after every rebuild.
package feed

import (
	"slices"
	"strings"

	"github.com/rollcall/rollcall/internal/directory/model"
	"github.com/rollcall/rollcall/libs/scim"
)

// Type is the type of an event, without the prefix that it has on the wire.
type Type string

const prefix = "rollcall."

// The types. A type's first word is the kind of thing that its subject is.
const (
	OrganizationCreated Type = "organization.created"
	OrganizationUpdated Type = "organization.updated"
	TokenIssued         Type = "token.issued"
	TokenRevoked        Type = "token.revoked"
	UserCreated         Type = "user.created"
	UserUpdated         Type = "user.updated"
	UserPasswordChanged Type = "user.password_changed"
	UserDeactivated     Type = "user.deactivated"
	UserReactivated     Type = "user.reactivated"
	UserDeprovisioned   Type = "user.deprovisioned"
	UserReassigned      Type = "user.reassigned"
	UserProfileChanged  Type = "user.profile_changed"
	GroupCreated        Type = "group.created"
	GroupUpdated        Type = "group.updated"
	GroupDeleted        Type = "group.deleted"
	MemberAdded         Type = "group.member_added"
	MemberRemoved       Type = "group.member_removed"

	UserInvited         Type = "user.invited"
	InvitationAccepted  Type = "user.invitation_accepted"
	InvitationCancelled Type = "user.invitation_cancelled"
	SessionRevoked      Type = "user.session_revoked"
	SessionsRevoked     Type = "user.sessions_revoked"
	UserRolesChanged    Type = "user.roles_changed"
	PublicKeyRegistered Type = "user.public_key_registered"
	UserErased          Type = "user.erased"
	GroupRolesChanged   Type = "group.roles_changed"
	KeyringCreated      Type = "keyring.created"
	KeyringRotated      Type = "keyring.rotated"
	KeysWrapped         Type = "keyring.wrapped"
	KeyringDeleted      Type = "keyring.deleted"
	GrantAdded          Type = "keyring.grant_added"
	GrantRemoved        Type = "keyring.grant_removed"
	RemovalsBlocked     Type = "organization.removals_blocked"
	RemovalsAllowed     Type = "organization.removals_allowed"
	JobFailing          Type = "organization.job_failing"
	OrganizationDeleted Type = "organization.deleted"
	OrganizationErased  Type = "organization.erased"

	ClientCreated        Type = "client.created"
	ClientUpdated        Type = "client.updated"
	ClientDeleting       Type = "client.deleting"
	ClientDeleted        Type = "client.deleted"
	ResourceTransferred  Type = "client.resource_transferred"
	UserMetadataChanged  Type = "user.metadata_changed"
	GroupMetadataChanged Type = "group.metadata_changed"

	ClientConnected Type = "client.connected"
	ClientFailing   Type = "client.failing"
	ClientRecovered Type = "client.recovered"
	TokenExpiring   Type = "token.expiring"

	// Ping is sent to one webhook on request. It is not part of the feed.
	Ping Type = "webhook.ping"
)

var types = []Type{
	OrganizationCreated, OrganizationUpdated, TokenIssued, TokenRevoked,
	UserCreated, UserUpdated, UserPasswordChanged, UserDeactivated, UserReactivated, UserDeprovisioned, UserReassigned, UserProfileChanged,
	GroupCreated, GroupUpdated, GroupDeleted, MemberAdded, MemberRemoved,
	UserInvited, InvitationAccepted, InvitationCancelled, SessionRevoked, SessionsRevoked, UserRolesChanged, PublicKeyRegistered, UserErased,
	GroupRolesChanged, KeyringCreated, KeyringRotated, KeysWrapped, KeyringDeleted, GrantAdded, GrantRemoved,
	RemovalsBlocked, RemovalsAllowed, JobFailing, OrganizationDeleted, OrganizationErased,
	ClientCreated, ClientUpdated, ClientDeleting, ClientDeleted, ResourceTransferred, UserMetadataChanged, GroupMetadataChanged,
	ClientConnected, ClientFailing, ClientRecovered, TokenExpiring,
}

// MarshalText adds the prefix.
func (t Type) MarshalText() ([]byte, error) { return []byte(prefix + t), nil }

// Kind returns the SCIM kind of the event's subject, or "" if it is not a SCIM resource.
func (t Type) Kind() scim.Kind {
	switch noun, _, _ := strings.Cut(string(t), "."); noun {
	case "user":
		return scim.User
	case "group":
		return scim.Group
	}
	return ""
}

// Match returns the types that some patterns name, or nil for no patterns. A pattern
// is a type with or without "rollcall.", or the start of one followed by "*".
func Match(patterns []string) ([]string, error) {
	var matched []string
	for _, pattern := range patterns {
		start, wild := strings.CutSuffix(strings.TrimPrefix(strings.TrimSpace(pattern), prefix), "*")
		before := len(matched)
		for _, t := range types {
			if string(t) == start || (wild && strings.HasPrefix(string(t), start)) {
				matched = append(matched, string(t))
			}
		}
		if len(matched) == before {
			return nil, scim.InvalidValue.Errorf("%q matches no event type; try one such as rollcall.user.created or user.*", pattern)
		}
	}
	slices.Sort(matched)
	return slices.Compact(matched), nil
}

// Taken returns the types that a webhook gets, or nil for all: those that it asks for, and that its format has a form for.
func Taken(w model.Webhook) []string {
	taken, _ := Match(w.Types) // They were checked when they were set.
	if w.SET == nil {
		return taken
	}
	formed, all := []string{}, securityTypes
	if w.CAEP {
		all = caepTypes
	}
	for _, t := range all {
		if taken == nil || slices.Contains(taken, string(t)) {
			formed = append(formed, string(t))
		}
	}
	return formed
}

// OffboardingTypes returns those of the events that tell a product to end a user's access.
func OffboardingTypes() []string {
	return []string{string(UserDeactivated), string(UserDeprovisioned), string(SessionsRevoked)}
}

// ProfileTypes returns those of the events that change the profile of a user who is not erased. Other user events only repeat it.
func ProfileTypes() []string {
	return []string{
		string(UserCreated), string(UserUpdated), string(UserDeactivated), string(UserReactivated), string(UserDeprovisioned),
		string(UserRolesChanged), string(UserProfileChanged),
	}
}
