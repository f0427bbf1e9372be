package command

import (
	"testing"

	"github.com/rollcall/rollcall/internal/directory/event"
	"github.com/rollcall/rollcall/internal/directory/model"
)

func TestSignalRules(t *testing.T) {
	once, repeatable := model.Signal{Type: model.SignalSessionRevoked, ID: "set"}, model.Signal{Type: model.SignalTokenRevocation}
	ended := func(id string, s model.Signal) event.Event { return event.SessionsRevoked{UserID: id, Signal: s} }
	namesake := event.UserCreated{ID: otherID, Attributes: attributes(t, `{"userName": "ada-admin"}`), Active: true}
	checkRules(t, []rule{
		{name: "one user", when: ReceiveSignal{once, []string{userID}}, then: events(ended(userID, once))},
		{name: "two users", given: events(namesake), when: ReceiveSignal{once, []string{userID, otherID}}, then: events(ended(userID, once), ended(otherID, once))},
		{name: "one of two was erased", when: ReceiveSignal{once, []string{userID, otherID}}, then: events(ended(userID, once))},
		{name: "nobody", when: ReceiveSignal{once, []string{otherID, groupID}}, refused: model.NotFound},
		{name: "a replay", given: events(ended(userID, once)), when: ReceiveSignal{once, []string{userID}}, refused: model.Conflict},
		{name: "without an id", given: events(ended(userID, repeatable)), when: ReceiveSignal{repeatable, []string{userID}}, then: events(ended(userID, repeatable))},
		{name: "another client's user", given: events(withHR()), when: ReceiveSignal{once, []string{userID}}, request: sentBy(model.ByAdmin, "", hrClient.ID), refused: model.NotFound},
	})
}

func TestRestoreRepeatsTheIDOfASignal(t *testing.T) {
	revocation, _ := RevocationOf(event.Record{OrgID: "org", Event: event.SessionsRevoked{UserID: userID, Signal: model.Signal{ID: "set"}}})
	checkRules(t, []rule{{name: "id", when: revocation, then: events(event.SessionsRevoked{UserID: userID, Signal: model.Signal{ID: "set"}})}})
}

func TestTokenForSignals(t *testing.T) {
	transmitter := func(scopes ...model.Scope) model.Grant {
		trust := &model.Trust{Issuer: "https://issuer.example", Audience: "a"}
		return model.Grant{ID: "new", Name: "Okta", Type: model.FederatedToken, Hash: []byte{1}, Trust: trust, Scopes: scopes}.Complete("org")
	}
	only := transmitter(model.ScopeRevokeSessions)
	twin := func(clientID string) event.Event {
		g := only
		g.ID, g.ClientID = "twin", clientID
		return event.TokenIssued{Grant: g}
	}
	checkRules(t, []rule{
		{name: "needs no subject", when: IssueToken{only}, then: events(event.TokenIssued{Grant: only})},
		{name: "may be shared between clients", given: events(withHR(), twin(hrClient.ID)), when: IssueToken{only}, then: events(event.TokenIssued{Grant: only})},
		{name: "is not needed twice", given: events(twin(only.ClientID)), when: IssueToken{only}, refused: model.Taken},
		{name: "needs one for SCIM too", when: IssueToken{transmitter(model.ScopeRevokeSessions, model.ScopeRead)}, refused: model.Invalid},
		{name: "needs one by default", when: IssueToken{transmitter()}, refused: model.Invalid},
		{name: "does not connect its client", given: events(event.TokenIssued{Grant: only}), when: RecordTokenUse{ID: "new"}, then: events(event.TokenUsed{ID: "new", Tracked: true})},
	})
}
