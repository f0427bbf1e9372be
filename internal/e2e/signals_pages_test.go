package e2e

import (
	"crypto/rand"
	"crypto/x509"
	"encoding/pem"
	"fmt"
	"math/big"
	"net/http"
	"net/http/httptest"
	"testing"

	"github.com/golang-jwt/jwt/v5"
)

func (i issuer) certificate() string {
	template := &x509.Certificate{SerialNumber: big.NewInt(1)}
	return string(pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: must(x509.CreateCertificate(rand.Reader, template, template, i.key.Public(), i.key))}))
}

// keysURL serves the issuer's keys until the test ends.
func (i issuer) keysURL(t *testing.T) string {
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) { fmt.Fprint(w, i.jwks()) }))
	t.Cleanup(server.Close)
	return server.URL
}

func TestCustomerSetsUpUniversalLogoutInThePortal(t *testing.T) {
	o, okta := newOrg(t), newIssuer()
	hr := o.newClient(`"name": "hr"`)
	portal, user, others := o.portal(`{"client": "hr"}`), hr.user(``), o.user(``)
	same(t, portal.query("/portal/signals").value("revocation-url"), logoutJWT(o)["aud"].(string))
	fromOkta := o.signals().bearing(okta.signAs("global-token-revocation+jwt", logoutJWT(o), nil))
	for range 3 {
		fromOkta.revoke(byID(user.id())).problem(401)
	}
	portal.query("/portal").page(200, "a sender that is not trusted")

	trust := func(certificate string) reply {
		return portal.fill("/portal/signals", "Trust this app", "oktaUrl", "https://acme-admin.okta.example/admin", "appId", "0oaApp", "certificate", certificate)
	}
	trust("MIIB").page(400, "the whole certificate")
	trust(okta.certificate()).page(303, "")
	fromOkta.revoke(byID(user.id())).want(204)
	fromOkta.revoke(byID(others.id())).problem(404)
	portal.query("/portal").lacks("a sender that is not trusted")
	portal.query("/portal/signals").page(200, "Subject: 0oaApp")
	portal.query("/portal/requests").page(200, "POST /global-token-revocation")
	o.portal("").query("/portal/signals").lacks("0oaApp")

	token := portal.fill("/portal/signals", "Create a token instead").value("token")
	o.signals().bearing(token).revoke(byID(user.id())).want(204)
	o.bearing(token).query("/Users").refused(403, "", "scim:read")
}

func TestCustomerTrustsAStreamAndAWorkloadIdentityInThePortal(t *testing.T) {
	o, _ := webhookServer(t)
	tx, entra := transmitter{newIssuer(), o, "https://issuer.example"}, newIssuer()
	portal, user := o.portal(""), o.user(``)
	portal.fill("/portal/signals", "Trust this stream", "issuer", "acme").page(400, "must be")
	portal.fill("/portal/signals", "Trust this stream", "issuer", tx.url, "jwksUrl", tx.keysURL(t)).page(303, "")
	set := tx.revocationOf(user, jwt.MapClaims{"aud": portal.query("/portal/signals").value("events-url")})
	same(t, o.signedOutBy(func() { o.push(set).accepted() }), ids(user))

	trust := func(subject string) reply {
		return portal.fill("/portal/setup/entra", "Trust this identity", "issuer", tx.url, "jwksUrl", entra.keysURL(t), "subject", subject, "audience", "api://app/.default")
	}
	trust(" ").page(400, "needs a subject")
	trust("hr").page(303, "")
	access := visitorOf(t, o.server).send("POST", "/oauth/token", "grant_type=client_credentials&client_id="+portal.query("/portal/setup/entra").value("federation-client-id")+
		"&client_assertion_type=urn:ietf:params:oauth:client-assertion-type:jwt-bearer&client_assertion="+entra.sign(jwt.MapClaims{"aud": "api://app"})).want(200)
	access.has(`{"scope": "scim:read scim:write"}`)
	o.bearing(access.text("access_token")).read(user)
}
