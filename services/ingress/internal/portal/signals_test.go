package portal

import "testing"

func TestOktaIssuerIsTheOrgsOwnAddress(t *testing.T) {
	for address, want := range map[string]string{
		"https://acme.okta.com": "https://acme.okta.com", "https://Acme.okta.com/": "https://acme.okta.com",
		"https://acme-admin.oktapreview.com/admin/app/0oa1": "https://acme.oktapreview.com", "https://it-admin.example.com": "https://it-admin.example.com",
		"acme.okta.com": "", "": "",
	} {
		if got, err := oktaIssuer(address); got != want || (err != nil) != (want == "") {
			t.Errorf("%q gives %q, %v", address, got, err)
		}
	}
}
