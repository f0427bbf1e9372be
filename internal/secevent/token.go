// Package secevent reads what an identity provider sends to sign a user out: a Security Event Token of RFC 8417, or the
// body of a Global Token Revocation request. It does no I/O, and so checks no signature.
package secevent

import (
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/golang-jwt/jwt/v5"
	"github.com/google/uuid"

	"github.com/rollcall/rollcall/internal/directory/model"
)

// Token holds the claims of a Security Event Token.
type Token struct {
	jwt.RegisteredClaims
	// These are decoded only for an event that ends sessions. Other types have subjects of other shapes.
	SubjectID json.RawMessage            `json:"sub_id"`
	Events    map[string]json.RawMessage `json:"events"`
	// Via is a [model.Signal]'s, if the transmitter is a Rollcall.
	Via string `json:"rollcall_via"`
	// Claims is the whole payload, as it was sent.
	Claims []byte `json:"-"`
}

// Parse reads a token without verifying it.
func Parse(text string) (t Token, _ error) {
	parser := jwt.NewParser()
	parsed, parts, err := parser.ParseUnverified(text, &t)
	if err != nil {
		return t, InvalidRequest.Errorf("the body must be a signed JWT whose claims have the types of RFC 8417")
	}
	t.Claims, _ = parser.DecodeSegment(parts[1]) // It has just been decoded once.
	mediaType, _ := parsed.Header["typ"].(string)
	switch {
	case strings.TrimPrefix(strings.ToLower(mediaType), "application/") != "secevent+jwt":
		return t, InvalidRequest.Errorf("the JWT's typ must be secevent+jwt")
	case t.Issuer == "" || t.ID == "" || t.IssuedAt == nil || len(t.Events) == 0:
		return t, InvalidRequest.Errorf("the claims iss, jti, iat and events are required")
	}
	return t, nil
}

// clockSkew is how far a transmitter's clock may be off. It must be well within the margin of [model.SignalRetention].
const clockSkew = 5 * time.Minute

// CheckTime refuses a token that is not valid now, or is so old that its id may have been forgotten.
func (t Token) CheckTime(now time.Time) error {
	if now.Sub(t.IssuedAt.Time) >= model.MaxSignalAge {
		return InvalidRequest.Errorf("the token was issued more than %.0f hours ago", model.MaxSignalAge.Hours())
	}
	validator := jwt.NewValidator(jwt.WithIssuedAt(), jwt.WithLeeway(clockSkew), jwt.WithTimeFunc(func() time.Time { return now }))
	if validator.Validate(t) != nil {
		return InvalidRequest.Errorf("the token's iat or nbf is in the future, or its exp has passed; times are in seconds")
	}
	return nil
}

// endsSessions holds the types of event that do.
var endsSessions = map[string]model.SignalType{
	model.SessionRevokedURI: model.SignalSessionRevoked,
	"https://schemas.openid.net/secevent/caep/event-type/credential-change":     model.SignalCredentialChange,
	"https://schemas.openid.net/secevent/risc/event-type/account-disabled":      model.SignalAccountDisabled,
	"https://schemas.openid.net/secevent/risc/event-type/credential-compromise": model.SignalCredentialCompromise,
}

// IsVerification reports whether the token only tests the stream.
func (t Token) IsVerification() bool {
	return len(t.Events) == 1 && t.Events[model.VerificationURI] != nil
}

// EndsSessions reports whether any of the token's events is of a type that does.
func (t Token) EndsSessions() bool { return len(t.ending()) > 0 }

// Subjects returns the identifiers of those whose sessions must end, from the token and from its events. There
// are none if it ends no sessions, or if its subjects are valid but name no user in a known format.
func (t Token) Subjects() ([]Subject, error) {
	if !t.EndsSessions() {
		return nil, nil
	}
	malformed := InvalidRequest.Errorf("an event and its subject must be JSON objects, and the subject's values must be strings")
	subjects := make([]*Subject, 1)
	if t.SubjectID != nil && json.Unmarshal(t.SubjectID, &subjects[0]) != nil {
		return nil, malformed
	}
	for _, uri := range t.ending() {
		var own named
		if json.Unmarshal(t.Events[uri], &own) != nil {
			return nil, malformed
		}
		subjects = append(subjects, own.SubjectID, own.Subject)
	}
	return identifiersOf(subjects...)
}

// ending returns, sorted, the URIs of the token's events that end sessions.
func (t Token) ending() []string {
	return slices.DeleteFunc(slices.Sorted(maps.Keys(t.Events)), func(uri string) bool { return endsSessions[uri] == "" })
}

// maxVia bounds what a transmitter can have stored.
const maxVia = 16

// Signal returns what the token is to a client. It is for a token that [Token.EndsSessions].
func (t Token) Signal(clientID string) model.Signal {
	via := slices.DeleteFunc(strings.Fields(t.Via), func(id string) bool { return !model.IsID(id) })
	return model.Signal{
		Type: endsSessions[t.ending()[0]],
		// A jti is unique only for its issuer, and is the transmitter's own text.
		ID:  uuid.NewSHA1(uuid.Nil, fmt.Appendf(nil, "%q %q %q", clientID, t.Issuer, t.ID)).String(),
		Via: strings.Join(via[max(0, len(via)-maxVia):], " "),
	}
}

// HasPassed reports whether an organization has sent this signal itself. Acting on it again would send it round for ever.
func (t Token) HasPassed(orgID string) bool { return slices.Contains(strings.Fields(t.Via), orgID) }
