package e2e

import (
	"encoding/base64"
	"errors"
	"fmt"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"testing"

	sdk "github.com/rollcall/rollcall/libs/client"
)

func (r reply) page(status int, saying string) {
	r.t.Helper()
	if r.status != status || !strings.Contains(string(r.body), saying) {
		r.t.Errorf("%s: want %d and %q, got %d: %s", r.request, status, saying, r.status, r.body)
	}
}

func TestOnlyNewActiveUsersAreInvitedAndOnlyIfAskedFor(t *testing.T) {
	o := newOrg(t)
	before := o.user(`"emails": "a@example.com"`)
	o.set(`{"invitations": true}`)
	inactive, invited := o.user(`"emails": "b@example.com", "active": false`), o.user(`"emails": "c@example.com"`)
	same(t, readLetter(t, must(os.ReadFile(o.mailedFile(invited)))).header.Get("To"), "<c@example.com>")
	same(t, field(o.events("type", "user.invited"), "subject"), ids(invited))
	o.admin().query("/users/" + before.id() + "/invitation").problem(404)
	o.admin().send("POST", "/users/"+inactive.id()+"/invitation", "").problem(409, "not active")
}

func TestLinkSurvivesBeingOpenedAndIsUsedOnce(t *testing.T) {
	o := newOrg(t)
	o.admin().send("PATCH", "", `{"name": "<b>Acme</b>", "settings": {"invitations": true}}`).want(200)
	user := o.user(`"userName": "ada@example.com"`)
	token, site := o.mailedToken(user), o.at("").with("Authorization", "")
	for range 2 {
		r := site.query("/invitation", "token", token)
		r.page(200, "Join &lt;b&gt;Acme&lt;/b&gt;")
		same(t, r.header.Get("Referrer-Policy"), "no-referrer")
	}
	accept := func(key string) reply {
		return site.send("POST", "/invitation", url.Values{"token": {token}, "publicKey": {key}}.Encode())
	}
	for _, bad := range []string{"not base64!", "c2hvcnQ=", base64.StdEncoding.EncodeToString(make([]byte, 32))} {
		accept(bad).page(400, "X25519 key")
	}
	accept(base64.RawURLEncoding.EncodeToString(must(sdk.GenerateKeyPair()).Public)).page(200, "your public key is registered")
	accept("").page(410, "no longer works")
	site.query("/invitation", "token", token).page(410, "no longer works")
	site.query("/invitation", "token", "made-up").page(410, "no longer works")

	accepted := o.events("resource", user.id())[2:]
	same(t, field(accepted, "type"), []string{"user.public_key_registered", "user.invitation_accepted"})
	accepted[1].at("data", "actor").is(`{"type": "user", "id": %q}`, user.id())
	if strings.Contains(shared.log(), token) {
		t.Error("the token is in the log")
	}
}

func TestResendingReplacesALinkAndDeactivationCancelsIt(t *testing.T) {
	o := newOrg(t)
	c, ctx := o.sdk(), t.Context()
	gone := func(token string) bool {
		_, inspecting := c.InspectInvitation(ctx, token)
		if inspecting == nil {
			return false
		}
		_, accepting := c.AcceptInvitation(ctx, token, nil)
		return errors.Is(inspecting, sdk.ErrGone) && errors.Is(accepting, sdk.ErrGone)
	}
	user := o.user(`"userName": "ada@example.com"`)
	must(c.Invite(ctx, o.slug, user.id()))
	first := o.mailedToken(user)
	must(c.Invite(ctx, o.slug, user.id()))
	second := o.mailedToken(user)
	same(t, []bool{gone(first), gone(second)}, []bool{true, false})

	o.patched(user, `{"op": "replace", "path": "active", "value": false}`)
	o.patched(user, `{"op": "replace", "path": "active", "value": true}`)
	same(t, gone(second), true)
	same(t, must(c.Invitation(ctx, o.slug, user.id())).Status, "cancelled")
}

func TestMailUsesTheOperatorsTemplatesAndKeepsTextAsText(t *testing.T) {
	templates := t.TempDir()
	check(t, os.WriteFile(filepath.Join(templates, "subject.txt"), []byte("Welcome, {{.Name}}\n"), 0o600))
	o, office := mailingServer(t, "--mail-templates", templates)
	o.set(`{"invitationUrl": "https://app.example.com/join?from=mail"}`)
	o.user(`"name": {"givenName": "<i>Zoë</i>\r\nBcc: eve@example.com"},
		"emails": [{"value": "other@example.com"}, {"value": "a@example.com\r\nBcc: eve@example.com", "primary": true}]`)

	mail := office.next()
	same(t, []string{mail.subject(), mail.header.Get("Bcc"), mail.header.Get("From")},
		[]string{"Welcome, <i>Zoë</i> Bcc: eve@example.com", "", `"Product" <hello@example.com>`})
	same(t, mail.to, []string{"other@example.com"})
	if !strings.Contains(mail.html, "&lt;i&gt;Zoë") || !strings.Contains(mail.html, `href="https://app.example.com/join?from=mail&amp;token=`+mail.token()) {
		t.Errorf("the HTML is %s", mail.html)
	}

	check(t, os.WriteFile(filepath.Join(templates, "body.html"), []byte("{{.Nothing}}"), 0o600))
	fails(t, command(o.server.cmd.Args[1:]...), "--mail-templates")
	fails(t, command(append(o.server.cmd.Args[1:], "--smtp-url", "127.0.0.1:25")...), "--smtp-url")
}

func TestFailingMailIsRetriedAndThenWaitsForAnAdmin(t *testing.T) {
	o, office := mailingServer(t)
	c, ctx := o.sdk(), t.Context()
	office.refusals <- 451
	office.refusals <- 550
	refused := o.user(`"userName": "refused@example.com"`)
	o.settle()
	job := collect(c.Jobs(ctx, o.slug))[0]
	same(t, []any{job.Kind, job.Subject, job.Status, job.Attempts}, []any{"invitation", refused.id(), "failed", 2})
	if !strings.Contains(job.Reason, "550") || strings.Contains(job.Reason, "refused@") {
		t.Errorf("the reason is %q", job.Reason)
	}
	same(t, field(o.events("type", "organization.job_failing"), "data", "job", "subject"), ids(refused))

	// It holds up nothing else, and is no other organization's to see.
	o.user(`"userName": "next@example.com"`)
	same(t, office.next().to, []string{"next@example.com"})
	other := orgOn(t, o.server).admin()
	other.get("/jobs", "failing", "true").is(`{"data": []}`)
	other.send("POST", fmt.Sprintf("/jobs/invitation/%s/retry", refused.id()), "").problem(404)

	check(t, c.RetryJob(ctx, job))
	same(t, office.next().to, []string{"refused@example.com"})
	o.settle()
	same(t, collect(c.Jobs(ctx, "")), nil)
}

func TestRebuildRepeatsNoMailAndNoRotation(t *testing.T) {
	o, office := mailingServer(t)
	user := o.user(`"userName": "first@example.com"`)
	office.next()
	o.giveKey(user)
	o.keyring(user)
	o.settle()
	o.send("DELETE", user.path(), "").want(204)
	want := o.everything()
	succeeds(t, command("rebuild", o.server.cmd.Args[4], o.server.cmd.Args[5]))
	same(t, o.everything(), want)
	o.user(`"userName": "second@example.com"`)
	same(t, office.next().to, []string{"second@example.com"})
}

func (o org) accept(token string) reply {
	return adminOf(o.t, o.server).send("POST", "/invitations/accept", fmt.Sprintf(`{"token": %q}`, token))
}

func TestCorrectedAddressGetsANewInvitationAndTheOldLinkEnds(t *testing.T) {
	o, office := mailingServer(t)
	o.set(`{"requireAcceptedInvitation": true}`)
	user := o.user(`"emails": "typo@example.com"`)
	astray := office.next()
	o.patched(user, `{"op": "replace", "path": "emails", "value": "right@example.com"}`)
	o.accept(astray.token()).problem(410)
	o.admin().send("POST", "/users/"+user.id()+"/sessions", "").problem(409, "invitation")

	corrected := office.next()
	same(t, corrected.to, []string{"right@example.com"})
	o.accept(corrected.token()).want(200)
	o.signIn(user)
}
