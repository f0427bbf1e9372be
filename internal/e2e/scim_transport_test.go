package e2e

import (
	"bytes"
	"compress/gzip"
	"encoding/base64"
	"io"
	"strings"
	"testing"
)

func basic(user, password string) string {
	return "Basic " + base64.StdEncoding.EncodeToString([]byte(user+":"+password))
}

func gzipped(text string) string {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	must(io.WriteString(w, text))
	_ = w.Close()
	return packed.String()
}

func TestTokenWorksAsABasicPassword(t *testing.T) {
	o := newOrg(t)
	o.with("Authorization", basic("", o.token)).get("/Users")
	o.with("Authorization", basic("scim", o.token)).user(`"title": %q`, o.token)
	same(t, strings.Contains(o.lastRequest().String(), o.token), false)
	o.with("Authorization", basic(o.token, "wrong")).query("/Users").refused(401, "")
}

func TestGzipBodyIsUnpackedWithinTheLimit(t *testing.T) {
	o := newOrg(t)
	packing, body := o.with("Content-Encoding", "gzip"), gzipped(`{"userName": "ada", "password": "hunter2"}`)
	packing.send("POST", "/Users", body).want(201).has(`{"userName": "ada"}`)
	matches(t, o.lastRequest().text("request"), `"password":"\[redacted\]","userName":"ada"`)
	packing.send("POST", "/Users", `{"userName": "unpacked by a proxy"}`).want(201)
	for _, damaged := range []string{body[:5], body[:len(body)-4], body[:len(body)-8] + "checksum"} {
		packing.send("POST", "/Users", damaged).refused(400, "invalidSyntax", "gzip")
	}
	packing.send("POST", "/Users", gzipped(`{"userName": "bo", "title": "`+strings.Repeat("a", 50<<20)+`"}`)).refused(413, "", "1 MiB")
}

func TestPostTunnelsAnotherMethod(t *testing.T) {
	o := newOrg(t)
	user, as := o.user(``), func(method string) client { return o.with("X-HTTP-Method-Override", method) }
	as("DELETE").read(user)
	as("patch").send("POST", user.path(), patchBody(deactivate)).want(200).has(`{"active": false}`)
	o.lastRequest().has(`{"method": "PATCH"}`)
	as("GET").send("POST", user.path(), "").want(200)
	as("MERGE").send("POST", "/Users", `{"userName": "a"}`).refused(405, "")
	as("DELETE").send("POST", user.path(), "").want(204)
	o.get("/Users").has(`{"totalResults": 0}`)
}

func TestUserIsFoundByAnEmailThatNobodyElseHas(t *testing.T) {
	o := newOrg(t)
	ada := o.user(`"emails": ["shared@example.com", "Ada\"@example.com", "bo@example.com"]`)
	bo, other := o.user(`"userName": "bo@example.com", "emails": "shared@example.com"`), o.newClient(`"name": "hr"`)
	other.user(`"emails": "ada\"@example.com"`)
	same(t, o.get("/Users/ada%22@example.com").value, ada.value)
	same(t, o.get("/Users/bo@example.com").id(), bo.id())
	o.query("/Users/shared@example.com").refused(404, "")
	other.query("/Users/shared@example.com").refused(404, "")
	o.send("DELETE", "/Users/ada%22@example.com", "").refused(404, "")
	o.send("DELETE", bo.path(), "").want(204)
	same(t, o.get("/Users/shared@example.com").id(), ada.id())
}
