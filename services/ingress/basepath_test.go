package ingress

import "testing"

func TestBasePathIsStrippedUnlessItIsARoutesOwnBeginning(t *testing.T) {
	routes := []string{"/", "/healthz", "/console", "/console/orgs", "/scim/v2/*path", "/api/scim/v2/*path", "/api/admin/v1/orgs"}
	for _, base := range []string{"/sync", "/a/b", "/scim", "/console", "/api"} {
		for _, path := range []string{"/healthz", "/console", "/console/orgs", "/api/scim/v2/acme/Users", "/api/admin/v1/orgs"} {
			for _, sent := range []string{path, base + path} {
				if got, _ := stripBasePath(sent, base, routes); got != path {
					t.Errorf("below %s, %s is read as %s", base, sent, got)
				}
			}
		}
	}
	for _, c := range [][3]string{{"/scim", "/scim/v2/Users", "/scim/v2/Users"}, {"/sync", "/sync", "/"}, {"/sync", "/synced/healthz", "/synced/healthz"}} {
		if got, _ := stripBasePath(c[1], c[0], routes); got != c[2] {
			t.Errorf("below %s, %s is read as %s", c[0], c[1], got)
		}
	}
}
