package e2e

import (
	"bytes"
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"github.com/rollcall/rollcall/internal/teststore"
)

func (o org) lastRequest() doc {
	o.t.Helper()
	return o.admin().get("/requests", "limit", "1").items("data")[0]
}

func TestRequestIsLoggedWithItsBodiesAndWarnings(t *testing.T) {
	o := newOrg(t)
	const body = `{"userName": "ada", "shoeSize": 9}`
	r := o.with("X-Request-Id", "mine").with("User-Agent", "Okta").send("POST", "/Users", body)
	logged := o.lastRequest()
	logged.has(`{"method": "POST", "path": "/Users", "status": 201, "request": %q, "response": %q, "requestId": "mine", "userAgent": "Okta",
		"tokenId": %q, "userId": %q}`, body, bytes.TrimSpace(r.body), o.tokenID, r.want(201).id())
	same(t, strings.Contains(logged.at("warnings").String(), "shoeSize"), true)
	same(t, o.admin().get("/requests/"+logged.id()).value, logged.value)
	orgOn(t, shared).admin().query("/requests/" + logged.id()).problem(404)

	o.send("POST", "/Users", body).refused(409, "uniqueness")
	o.newClient(`"name": "hr"`).get("/Users", "filter", `userName eq "Zoë"`)
	for query, want := range map[[2]string][]string{
		{"search", "SHOEsize"}: {"POST", "POST"}, {"search", "zoë"}: {"GET"}, {"search", "%"}: nil, {"client", "hr"}: {"GET"},
		{"status", "failed"}: {"POST"}, {"status", "2xx"}: {"GET", "POST"}, {"status", "409"}: {"POST"}, {"method", "get"}: {"GET"},
	} {
		same(t, o.admin().get("/requests", query[:]...).each("data", "method"), want)
	}
	o.admin().query("/requests", "status", "bad").problem(400, "4xx")
	same(t, o.admin().get("/requests", "after", o.admin().get("/requests", "limit", "2").text("next")).each("data", "id"), ids(logged))
	var requests, failures int64
	for _, hour := range o.admin().get("/activity", "hours", "2").items("data") {
		requests, failures = requests+must(hour.at("requests").value.(json.Number).Int64()), failures+must(hour.at("errors").value.(json.Number).Int64())
	}
	same(t, []int64{requests, failures}, []int64{3, 1})
}

func TestRequestLogKeepsNoSecret(t *testing.T) {
	o := newOrg(t)
	user := o.user(``)
	for _, body := range []string{
		`{"userName": "a", "PassWord": "hunter2"}`, `{"userName": "b", "pass\u0077ord": "hunter2"}`, `{"userName": "c", "paſſword": "hunter2"}`,
		`{"userName": "d", "` + userURN + `:password": "hunter2"}`, `{"userName": "e", "` + custom + `": {"apiToken": {"v": ["hunter2"]}}}`,
		`{"userName": "f", "password": "hunter2"`, `{"userName": "g", "password": {"value": "hunter2"}}`, `password=hunter2`,
		must(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(`{"userName": "h", "password": "hunter2"}`)),
		fmt.Sprintf(`{"userName": "i", "title": %q, "password": "hunter2"}`, strings.Repeat("x", 20_000)),
		fmt.Sprintf(`{"userName": "j", "title": %q}`, o.token),
	} {
		o.send("POST", "/Users", body)
	}
	o.patch(user, `{"value": "hunter2", "op": "replace", "path": "password"}`).want(200)
	o.patch(user, `{"op": "replace", "value": {"password": "hunter2"}}`).want(200)
	o.send("POST", "/Bulk", `{"Operations": [{"method": "POST", "path": "/Users", "bulkId": "1", "data": {"userName": "k", "password": "hunter2"}}]}`).want(200)
	o.send("POST", "/Users/.search", `{"filter": "password eq \"hunter2\""}`)
	for _, operation := range []string{`"value": "{\"password\": \"hunter2\"}"`, `"path": "password", "values": ["hunter2"]`, `"path": ["pwd"], "value": "hunter2"`, `"value": {"pass": "hunter2"}`} {
		o.patch(user, `{"op": "replace", %s}`, operation)
	}
	o.query("/Users", "filter", `password eq "hunter2"`)
	o.get("/Users", "access_token", "hunter2")

	logged := o.admin().query("/requests")
	same(t, len(logged.want(200).items("data")), 22)
	for _, entry := range logged.want(200).items("data") {
		if text := entry.String(); strings.Contains(text, "hunter2") || strings.Contains(text, o.token) || len(text) > 40<<10 {
			t.Errorf("the log holds %.500s", text)
		}
	}
	same(t, o.admin().get("/requests", "search", `"userName":"a"`, "method", "POST").each("data", "request"), []string{`{"PassWord":"[redacted]","userName":"a"}`})
}

func TestRequestsThatFailAuthenticationAreFewAndBare(t *testing.T) {
	t.Parallel()
	flags, database := externalStores(t)
	o := orgOn(t, serve(t, flags...))
	o.user(``)
	for range 8 {
		for range 10 {
			o.bearing("guess").send("POST", "/Users/ada?x=ada", `{"userName": "ada"}`).refused(401, "")
			o.at("/api/scim/v2/"+unique()).query("/Users").refused(401, "")
		}
		o.lastRequest().has(`{"status": 401, "path": "/Users", "request": "", "response": "", "clientId": null}`)
	}
	same(t, len(o.admin().get("/requests").items("data")), 51)
	teststore.Exec(t, database, `DO $$ BEGIN ASSERT (SELECT count(*) FROM rollcall_requests.requests) = 51; END $$`)
}

func TestErasureEmptiesEveryRequestThatCouldNameTheUser(t *testing.T) {
	o := newOrg(t)
	o.user(`"manager": "Zebedee"`)
	o.get("/Users", "filter", `userName eq "zebedee"`)
	user, bystander := o.user(`"userName": "zebedee"`), o.user(`"userName": "bystander"`)
	o.send("POST", "/Users", `{"userName": "ZEBEDEE"}`).refused(409, "uniqueness")
	o.group(user)
	o.send("POST", "/Users?attributes=userName", `{"userName": "report", "manager": "Zebedee"}`).want(201)
	o.get("/Users")
	o.lastRequest() // Those so far are stored, and the next is still on its way.
	o.send("DELETE", user.path(), "").want(204)
	o.admin().send("DELETE", "/users/"+user.id(), "").want(202)
	o.settle()
	o.get("/Groups", "count", "0")

	same(t, o.admin().get("/requests", "search", "zebedee").each("data", "path"), nil)
	logged := o.admin().get("/requests").items("data")
	same(t, field(logged, "path"), []string{"/Groups?count=0", "/Users", "/Users", "/Users", "/Groups", "/Users", "/Users", "/Users", "/Users", "/Users"})
	logged[1].has(`{"erased": true, "method": "DELETE", "status": 204}`)
	logged[6].has(`{"userId": %q, "erased": null}`, bystander.id())
}

func TestRequestLogOutlivesARebuildButNotItsRetention(t *testing.T) {
	t.Parallel()
	flags, database := externalStores(t)
	o := orgOn(t, serve(t, flags...))
	o.get("/Groups")
	o.get("/Users")
	check(t, o.server.stop())
	succeeds(t, command(append([]string{"rebuild"}, flags...)...))
	teststore.Exec(t, database, `UPDATE rollcall_requests.requests SET time = time - CASE WHEN path = '/Groups' THEN interval '169 hours' ELSE '167 hours' END`)

	o = o.on(o.server.again(t))
	o.server.await(t, `"msg":"round ended"`)
	same(t, o.admin().get("/requests").each("data", "path"), []string{"/Users"})
	check(t, o.server.stop())

	o = o.on(o.server.again(t, "--request-log-retention", "0"))
	o.server.await(t, `"msg":"round ended"`)
	o.get("/Users")
	same(t, o.admin().get("/requests").each("data", "path"), nil)
}
