package oauth

import (
	"cmp"
	"crypto/x509"
	"encoding/json"
	"encoding/pem"

	"github.com/go-jose/go-jose/v4"

	"github.com/rollcall/rollcall/internal/directory/model"
	"github.com/rollcall/rollcall/libs/scim"
	"github.com/rollcall/rollcall/services/ingress/internal/web"
)

// CheckTrust refuses a trust whose keys hold a secret, could verify no JWT, or could not be fetched. It accepts nil.
func CheckTrust(backend *web.Backend, trust *model.Trust) error {
	switch {
	case trust == nil:
	case trust.JWKS != nil:
		if _, err := parseKeys(trust.JWKS); err != nil {
			return scim.InvalidValue.Errorf("jwks: %v", err)
		}
	case backend.Webhooks.CheckFetchable(cmp.Or(trust.JWKSURL, trust.Issuer)) != nil:
		return scim.InvalidValue.Errorf("the issuer's keys must be fetched over https; give an https issuer or jwksUrl, or the keys as jwks")
	}
	return nil
}

// KeysOfCertificates returns the key set for some X.509 certificates in PEM form, as a SAML app has them. Like SAML, it takes only their keys.
func KeysOfCertificates(text string) (json.RawMessage, error) {
	refusal := scim.InvalidValue.Errorf("paste the whole certificate, from BEGIN CERTIFICATE to END CERTIFICATE, and no private key")
	var set jose.JSONWebKeySet
	for block, rest := pem.Decode([]byte(text)); block != nil; block, rest = pem.Decode(rest) {
		certificate, err := x509.ParseCertificate(block.Bytes)
		if err != nil {
			return nil, refusal
		}
		set.Keys = append(set.Keys, jose.JSONWebKey{Key: certificate.PublicKey})
	}
	encoded, err := json.Marshal(set)
	if err != nil || set.Keys == nil {
		return nil, refusal
	}
	return encoded, nil
}
