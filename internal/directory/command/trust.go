package command

import (
	"encoding/hex"

	"github.com/rollcall/rollcall/internal/directory/model"
)

// checkTrust keeps one JWT from standing for two clients. The hash covers the issuer and the subject.
// A trust without a subject may be shared, since a Security Event Token applies to every client that trusts it.
func (c *ruleContext) checkTrust(g model.Grant) error {
	switch {
	case g.Type != model.BearerToken && g.Type != model.OAuthToken && g.Type != model.FederatedToken:
		return model.Invalid.Errorf("type must be %s, %s or %s", model.BearerToken, model.OAuthToken, model.FederatedToken)
	case (g.Type == model.FederatedToken) != (g.Trust != nil):
		return model.Invalid.Errorf("a token of the type %s needs trust, and no other takes it", model.FederatedToken)
	case g.Trust == nil:
		return nil
	case g.Trust.Subject == "" && !g.OnlySignals():
		return model.Invalid.Errorf("trust needs a subject, unless the token's only scope is %s", model.ScopeRevokeSessions)
	}
	for _, id := range c.Trusted.Candidates(hex.EncodeToString(g.Hash)) {
		if other := c.Tokens.Get(id); other != nil && other.Trust != nil && other.Trust.Audience == g.Trust.Audience && other.Live(c.now) {
			if _, err := c.org.LiveClient(other.ClientID); err == nil && (g.Trust.Subject != "" || other.ClientID == g.ClientID) {
				return model.Taken.Errorf("the token %s trusts this issuer, subject and audience already", id)
			}
		}
	}
	return g.Trust.Check()
}
