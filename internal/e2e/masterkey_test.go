package e2e

import (
	"os"
	"os/exec"
	"testing"

	sdk "github.com/rollcall/rollcall/libs/client"
	"github.com/rollcall/rollcall/libs/secrets"
)

func TestWrongOrMissingMasterKeyIsRefusedAtStart(t *testing.T) {
	t.Parallel()
	flags, _ := externalStores(t)
	orgOn(t, serve(t, flags...))
	dir := t.TempDir()
	for _, role := range []string{"ingress", "workers"} {
		with := func(key string) *exec.Cmd {
			return withEnv(serveCommand(append(flags, "--roles", role, "--data-dir", dir)...), "ROLLCALL_MASTER_KEY="+key)
		}
		fails(t, with("another key than that one"), "not the one that this log was written with")
		fails(t, with(""), "the log was written with a master key")
	}
	same(t, len(must(os.ReadDir(dir))), 0)
}

func TestRotatedMasterKeyKeepsEverySecretWorking(t *testing.T) {
	o, flags := webhookServer(t, "--data-dir", t.TempDir())
	const next = "ROLLCALL_MASTER_KEY=the next master key"
	o.set(`{"invitations": true, "storePasswords": true}`)
	user := o.user(`"emails": "a@example.com", "password": "secret"`)
	link, keyring, session := o.mailedToken(user), o.keyring(user), o.signIn(user)
	hook := newHook(t, o.admin(), `, "types": ["group.created"]`)
	o.settle()
	restart := func(variables ...string) {
		check(t, o.server.stop())
		o = o.on(start(t, withEnv(command(o.server.cmd.Args[1:]...), variables...)).ready(t))
	}
	restart(next, "ROLLCALL_PREVIOUS_MASTER_KEY="+masterKey)
	o.server.await(t, "has been rotated")
	restart(next)
	fails(t, serveCommand(flags...), "not the one")

	o.accept(link).want(200)
	// The retired key makes no link for an invitation that came after it, whether that is sent or still waits for an address.
	for _, later := range []doc{o.user(`"emails": "b@example.com"`), o.user(``)} {
		o.settle()
		invitation := o.admin().get("/users/" + later.id() + "/invitation")
		forged := secrets.InvitationLink{OrgID: invitation.text("organization", "id"), UserID: later.id(), InvitationID: invitation.id()}
		o.accept(must(must(secrets.NewMasterKey(masterKey)).SealInvitation(forged))).problem(410)
		o.accept(must(must(secrets.NewMasterKey("the next master key")).SealInvitation(forged))).want(200)
	}
	same(t, o.live(session, o.signIn(user)), []bool{true, true})
	same(t, must(o.sdk().VerifyPassword(t.Context(), o.slug, user.id(), "secret")), true)
	delivery := hook.expect(o.group(), 204)
	must(must(sdk.NewVerifier(hook.created.text("secret"))).Verify(delivery.header, delivery.body))
	keys := o.giveKey(user)
	o.settle()
	same(t, len(o.opens(user.id(), keyring, keys)), 1)
}
