package feed

import (
	"strings"

	"github.com/rollcall/rollcall/internal/directory/model"
)

// caepTypes are those that a webhook of the format caep gets. The end of a single session is not among
// them: the profile's subjects name only a user, so a receiver would end all of their sessions.
var caepTypes = []Type{SessionsRevoked}

var signalReasons = map[model.SignalType]string{
	model.SignalTokenRevocation:      "The identity provider asked for all of the user's tokens to be revoked.",
	model.SignalSessionRevoked:       "The identity provider revoked a session of the user.",
	model.SignalCredentialChange:     "The identity provider reported a change of the user's credentials.",
	model.SignalAccountDisabled:      "The identity provider disabled the user's account.",
	model.SignalCredentialCompromise: "The identity provider reported that a credential of the user is compromised.",
}

// CAEPEvent returns a [SessionsRevoked] as the session-revoked event of the CAEP interoperability profile.
// A user without an email address is named by their id at the issuer.
func (r Row) CAEPEvent(issuer string) SecurityEvent {
	subject := SecuritySubject{Format: "iss_sub", Issuer: issuer, Subject: r.Subject}
	if email := r.Profile().Email; email != nil {
		subject = SecuritySubject{Format: "email", Email: *email}
	}
	event := r.sessionRevoked(subject)
	event.Payload.Reason = map[string]string{"en": r.reasonForAdmin()}
	return event
}

func (r Row) reasonForAdmin() string {
	switch {
	case r.Details.Reason != "":
		return signalReasons[r.Details.Reason]
	case !r.Personal():
		return "The user is being erased."
	case r.Actor.Type == model.ByAdmin:
		return "An administrator ended the user's sessions."
	}
	return "The user's access ended, or a restore repeated an earlier sign-out."
}

// Via returns the [model.Signal.Via] with which the event is passed on.
func (r Row) Via() string { return strings.TrimSpace(r.Details.Via + " " + r.Organization.ID) }
