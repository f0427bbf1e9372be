package model

import (
	"cmp"
	"encoding/json"
)

// Trust says which JWTs of an outside issuer stand for a client.
type Trust struct {
	Issuer string `json:"issuer"`
	// Subject is "" to trust only Security Event Tokens, which have none.
	Subject  string `json:"subject"`
	Audience string `json:"audience"`
	// The issuer's public keys are those in JWKS, or at JWKSURL, or else where its OpenID metadata says.
	JWKSURL string          `json:"jwksUrl,omitempty"`
	JWKS    json.RawMessage `json:"jwks,omitempty"`
}

const maxJWKS = 32 << 10

// Check refuses a trust that no JWT could be verified against.
func (t Trust) Check() error {
	switch {
	case t.Issuer == "" || t.Audience == "" || max(len(t.Issuer), len(t.Subject), len(t.Audience)) > maxURL:
		return Invalid.Errorf("trust needs an issuer and an audience; each of those and the subject may have at most %d bytes", maxURL)
	case t.JWKS != nil && (t.JWKSURL != "" || len(t.JWKS) > maxJWKS):
		return Invalid.Errorf("give either jwksUrl, or jwks of at most %d bytes", maxJWKS)
	case t.JWKS == nil && CheckURL(cmp.Or(t.JWKSURL, t.Issuer)) != nil:
		return Invalid.Errorf("jwksUrl must be a URL; without it or jwks, the issuer must be one")
	}
	return nil
}
