package client

import (
	"encoding/json"
	"fmt"
	"strings"
	"time"
)

// EventType says what happened. Later versions add types: ignore those you do not know.
type EventType string

// The types of event.
const (
	OrganizationCreated EventType = "rollcall.organization.created"
	OrganizationUpdated EventType = "rollcall.organization.updated"
	TokenIssued         EventType = "rollcall.token.issued"
	TokenRevoked        EventType = "rollcall.token.revoked"
	UserCreated         EventType = "rollcall.user.created"
	UserUpdated         EventType = "rollcall.user.updated"
	UserPasswordChanged EventType = "rollcall.user.password_changed"
	UserDeactivated     EventType = "rollcall.user.deactivated"
	UserReactivated     EventType = "rollcall.user.reactivated"
	UserDeprovisioned   EventType = "rollcall.user.deprovisioned"
	UserReassigned      EventType = "rollcall.user.reassigned"
	UserProfileChanged  EventType = "rollcall.user.profile_changed"
	GroupCreated        EventType = "rollcall.group.created"
	GroupUpdated        EventType = "rollcall.group.updated"
	GroupDeleted        EventType = "rollcall.group.deleted"
	GroupMemberAdded    EventType = "rollcall.group.member_added"
	GroupMemberRemoved  EventType = "rollcall.group.member_removed"

	UserInvited                 EventType = "rollcall.user.invited"
	UserInvitationAccepted      EventType = "rollcall.user.invitation_accepted"
	UserInvitationCancelled     EventType = "rollcall.user.invitation_cancelled"
	UserSessionRevoked          EventType = "rollcall.user.session_revoked"
	UserSessionsRevoked         EventType = "rollcall.user.sessions_revoked"
	UserRolesChanged            EventType = "rollcall.user.roles_changed"
	UserPublicKeyRegistered     EventType = "rollcall.user.public_key_registered"
	UserErased                  EventType = "rollcall.user.erased"
	GroupRolesChanged           EventType = "rollcall.group.roles_changed"
	KeyringCreated              EventType = "rollcall.keyring.created"
	KeyringRotated              EventType = "rollcall.keyring.rotated"
	KeyringWrapped              EventType = "rollcall.keyring.wrapped"
	KeyringDeleted              EventType = "rollcall.keyring.deleted"
	KeyringGrantAdded           EventType = "rollcall.keyring.grant_added"
	KeyringGrantRemoved         EventType = "rollcall.keyring.grant_removed"
	OrganizationRemovalsBlocked EventType = "rollcall.organization.removals_blocked"
	OrganizationRemovalsAllowed EventType = "rollcall.organization.removals_allowed"
	OrganizationJobFailing      EventType = "rollcall.organization.job_failing"
	OrganizationDeleted         EventType = "rollcall.organization.deleted"
	OrganizationErased          EventType = "rollcall.organization.erased"

	ClientCreated             EventType = "rollcall.client.created"
	ClientUpdated             EventType = "rollcall.client.updated"
	ClientDeleting            EventType = "rollcall.client.deleting"
	ClientDeleted             EventType = "rollcall.client.deleted"
	ClientResourceTransferred EventType = "rollcall.client.resource_transferred"
	UserMetadataChanged       EventType = "rollcall.user.metadata_changed"
	GroupMetadataChanged      EventType = "rollcall.group.metadata_changed"

	ClientConnected EventType = "rollcall.client.connected"
	ClientFailing   EventType = "rollcall.client.failing"
	ClientRecovered EventType = "rollcall.client.recovered"
	TokenExpiring   EventType = "rollcall.token.expiring"

	// WebhookPing is sent only by [Client.PingWebhook]. It has no Sequence.
	WebhookPing EventType = "rollcall.webhook.ping"
)

// Event is a CloudEvent from Rollcall.
type Event struct {
	SpecVersion string    `json:"specversion"`
	ID          string    `json:"id"`
	Source      string    `json:"source"`
	Type        EventType `json:"type"`
	// Subject is the id of the user, group, token or organization.
	Subject string    `json:"subject"`
	Time    time.Time `json:"time"`
	// Sequence rises within an organization, compared as text. It also serves as [EventQuery.After].
	Sequence string `json:"sequence,omitempty"`
	// DataRef is set, and Data is zero, if the event was too large for JetStream or for a webhook's endpoint. See [Client.Complete].
	DataRef string    `json:"dataref,omitempty"`
	Data    EventData `json:"data"`
}

// EventData is what an [Event] says.
type EventData struct {
	Organization OrganizationRef `json:"organization"`
	Actor        Actor           `json:"actor"`
	// Resource is the subject after the change. [Event.User] and its like decode it.
	Resource json.RawMessage `json:"resource,omitempty"`
	// Previous is the JSON merge patch that would undo the change, if it changed attributes.
	Previous json.RawMessage `json:"previous,omitempty"`
	// Profile is the user after the change. Every user event has it, and no other.
	Profile *Profile `json:"profile,omitempty"`
	// Member is nil unless a membership or a grant changed.
	Member *Member `json:"member,omitempty"`

	// The rest belong to the types that are named after them.
	Invitation *Invitation    `json:"invitation,omitempty"`
	Sessions   *EndedSessions `json:"sessions,omitempty"`
	// Reason is "" unless an identity provider had the sessions ended. It is then its signal, such as "global_token_revocation".
	Reason  string             `json:"reason,omitempty"`
	Roles   []string           `json:"roles,omitzero"`
	Guard   *Guard             `json:"guard,omitempty"`
	Job     *Job               `json:"job,omitempty"`
	Failure *ConnectionFailure `json:"failure,omitempty"`
	// UserIDs are those that a keyring was wrapped for.
	UserIDs []string `json:"userIds,omitempty"`
}

// OrganizationRef names an organization.
type OrganizationRef struct {
	ID   string `json:"id"`
	Slug string `json:"slug"`
	// ExternalID is your product's own id for the organization, or "".
	ExternalID string `json:"externalId,omitempty"`
}

// EndedSessions says which of Rollcall's sessions have ended: the one with ID, or else all that
// began before a point, which is given both as a sequence and as a time. Of a product's own
// sessions, end all: the user may have signed in while the event was on its way.
type EndedSessions struct {
	ID      string    `json:"id,omitempty"`
	Through string    `json:"through,omitempty"`
	Before  time.Time `json:"before,omitzero"`
}

// Actor is whoever made a change.
type Actor struct {
	// Type is "token", "admin", "portal", "user" or "system".
	Type string `json:"type"`
	ID   string `json:"id,omitempty"`
}

// Member is the user or group that joined or left.
type Member struct {
	ID string `json:"value"`
	// Type is "User" or "Group".
	Type string `json:"type"`
	// The rest name the member in membership events. Each is "" if there is none, or once the member is erased.
	Display    string `json:"display,omitempty"`
	UserName   string `json:"userName,omitempty"`
	ExternalID string `json:"externalId,omitempty"`
	KeptID     string `json:"keptId,omitempty"`
}

// User returns the subject of a user event.
func (e Event) User() (User, error) { return resource[User](e, "user") }

// Group returns the subject of a group event.
func (e Event) Group() (Group, error) { return resource[Group](e, "group") }

// Token returns the subject of a token event.
func (e Event) Token() (Token, error) { return resource[Token](e, "token") }

// Organization returns the subject of an organization event.
func (e Event) Organization() (Organization, error) { return resource[Organization](e, "organization") }

// SCIMClient returns the subject of a client event.
func (e Event) SCIMClient() (SCIMClient, error) { return resource[SCIMClient](e, "client") }

// Keyring returns the subject of a keyring event.
func (e Event) Keyring() (Keyring, error) { return resource[Keyring](e, "keyring") }

func resource[T any](e Event, noun string) (value T, err error) {
	if !strings.HasPrefix(string(e.Type), "rollcall."+noun+".") || e.Data.Resource == nil {
		return value, fmt.Errorf("rollcall: the %s event %s holds no %s", e.Type, e.ID, noun)
	}
	err = json.Unmarshal(e.Data.Resource, &value)
	return value, err
}
