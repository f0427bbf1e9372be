package signals

import (
	"cmp"
	"slices"
	"time"

	"github.com/rollcall/rollcall/internal/directory/model"
	"github.com/rollcall/rollcall/internal/secevent"
	"github.com/rollcall/rollcall/libs/readmodel"
)

// transmitters returns a token for each client that takes a Security Event Token. It returns
// some with an error if the keys of another client's trust could not be fetched.
func (x *exchange) transmitters(set secevent.Token, text string) ([]readmodel.Caller, error) {
	trusted, err := x.trusted()
	if err != nil {
		return nil, err
	}
	intended := slices.DeleteFunc(slices.Clone(trusted), func(c readmodel.Caller) bool { return checkTrust(set, c) != nil })
	callers, err := x.verifier.Signers(x.c, intended, text)
	if len(callers) == 0 && err == nil {
		return nil, x.refusalOf(set, text, trusted)
	}
	slices.SortStableFunc(callers, func(a, b readmodel.Caller) int { return cmp.Compare(a.Token.ClientID, b.Token.ClientID) })
	return slices.CompactFunc(callers, func(a, b readmodel.Caller) bool { return a.Token.ClientID == b.Token.ClientID }), err
}

// trusted returns the organization's federated tokens that work.
func (x *exchange) trusted() ([]readmodel.Caller, error) {
	if err := x.locate(); err != nil {
		return nil, err
	}
	var clientIDs []string
	for _, client := range x.org.Clients {
		clientIDs = append(clientIDs, client.ID)
	}
	callers, err := x.view.FederatedCallers(x.ctx(), clientIDs...)
	return slices.DeleteFunc(callers, func(c readmodel.Caller) bool { return !c.Token.Live(time.Now()) }), err
}

// checkTrust says why a federated token does not take a Security Event Token, whoever has signed that.
func checkTrust(set secevent.Token, caller readmodel.Caller) error {
	switch trust := caller.Token.Trust; {
	case trust.Issuer != set.Issuer:
		return secevent.InvalidIssuer.Errorf("the token's iss is not exactly the issuer that this endpoint trusts")
	case !slices.Contains(set.Audience, trust.Audience):
		return secevent.InvalidAudience.Errorf("the token's aud is not exactly the audience that this endpoint expects")
	case !slices.Contains(caller.Token.Scopes, model.ScopeRevokeSessions):
		return secevent.AccessDenied.Errorf("the token that trusts this issuer lacks the scope %s", model.ScopeRevokeSessions)
	}
	return nil
}

// refusalOf tells only a sender who has one of the trusted keys why it is refused, or that the organization exists.
func (x *exchange) refusalOf(set secevent.Token, text string, trusted []readmodel.Caller) error {
	refusal := secevent.InvalidKey.Errorf("the token is not signed with a key of an issuer that this endpoint trusts")
	for _, signer := range x.verifier.KnownSigners(x.ctx(), trusted, text) {
		// The trust that names the token's issuer is the one that was meant.
		if refusal = cmp.Or(checkTrust(set, signer), refusal); signer.Token.Trust.Issuer == set.Issuer {
			break
		}
	}
	return refusal
}
