package e2e

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	sdk "github.com/rollcall/rollcall/libs/client"
)

// person is a human being, as opposed to an account. All that they are given is named after their externalId.
type person struct {
	externalID string
	group      doc
	keyring    string
	keys       sdk.KeyPair
}

type account struct {
	doc
	name            string
	holder          *person
	active, deleted bool
	// former holds all who have had it. equipped is set while its holder should have all that they were given.
	former   []*person
	equipped bool
	// sessions holds those that should be live, and ended the rest.
	sessions, ended []doc
}

// workforce plays a provider that matches accounts by userName, and a product that equips their holders.
type workforce struct {
	org
	random   *rand.Rand
	accounts []*account
	// seen counts the steps that took place, so that a history which tests nothing fails.
	seen map[string]int
}

func (w *workforce) named(name string) *account {
	if i := slices.IndexFunc(w.accounts, func(a *account) bool { return a.name == name && !a.deleted }); i >= 0 {
		return w.accounts[i]
	}
	return nil
}

func (w *workforce) someName() string { return fmt.Sprint("name", w.random.IntN(6)) }

// write changes an account by PUT or by PATCH. The PUT sends back all else as it was read.
func (w *workforce) write(a *account, changes string, args ...any) {
	if changes = "{" + fmt.Sprintf(changes, args...) + "}"; w.random.IntN(2) == 0 {
		w.patch(a.doc, `{"op": "replace", "value": %s}`, changes).want(200)
		return
	}
	w.send("PUT", a.path(), w.read(a.doc).merged("%s", changes)).want(200)
}

func (w *workforce) hire() {
	p, name := &person{externalID: unique()}, w.someName()
	a := w.named(name)
	switch {
	case a == nil:
		a = &account{doc: w.user(`"userName": %q, "externalId": %q`, name, p.externalID), name: name}
		w.accounts = append(w.accounts, a)
	case a.active:
		return
	default:
		a.holder, a.equipped = p, false
		if w.random.IntN(2) == 0 {
			w.write(a, `"externalId": %q`, p.externalID)
			w.write(a, `"active": true`)
		} else {
			w.write(a, `"externalId": %q, "active": true`, p.externalID)
		}
		w.seen["name reused"]++
	}
	a.holder, a.active, a.former = p, true, append(a.former, p)
	w.verify(a)
	w.equip(a)
}

func (w *workforce) equip(a *account) {
	p := a.holder
	p.group = w.group(a.doc)
	check(w.t, w.sdk().SetGroupRoles(w.t.Context(), w.slug, p.group.id(), p.externalID))
	w.patch(a.doc, `{"op": "add", "value": {"password": %q, "roles": [%[1]q]}}`, p.externalID).want(200)
	p.keyring, p.keys = w.keyring([]doc{p.group, a.doc}[w.random.IntN(2)]), w.giveKey(a.doc)
	a.sessions, a.equipped = append(a.sessions, w.signIn(a.doc)), true
	w.settle()
}

func (w *workforce) step() {
	if len(w.accounts) == 0 || w.random.IntN(4) == 0 {
		w.hire()
		return
	}
	a := w.accounts[max(0, len(w.accounts)-1-w.random.IntN(5))]
	switch choice, name := w.random.IntN(6), w.someName(); {
	case a.deleted && w.named(a.name) == nil:
		same(w.t, w.user(`"userName": %q, "externalId": %q`, a.name, a.holder.externalID).id(), a.id())
		a.deleted, a.active = false, true
		w.seen["returned"]++
		w.verify(a)
		w.equip(a)
	case a.deleted:
	case choice == 0:
		w.send("DELETE", a.path(), "").want(204)
		a.deleted, a.active, a.equipped = true, false, false
	case choice < 3 && w.named(name) == nil:
		w.write(a, `"userName": %q`, name)
		a.name = name
		w.seen["renamed"]++
	case a.active:
		w.write(a, `"active": false%s`, []string{"", `, "title": {"a": 1}`, `, "userName": ""`, `, "id": "other"`}[w.random.IntN(4)])
		a.active = false
	case choice > 3:
		w.write(a, `"active": true`)
		a.active = true
		a.sessions = append(a.sessions, w.signIn(a.doc))
		w.seen["reactivated"]++
		w.settle()
	}
	w.verify(a)
}

// verify checks that an account has exactly what its holder was given while it is active, and nothing otherwise.
func (w *workforce) verify(a *account) {
	w.t.Helper()
	if !a.active {
		a.ended, a.sessions = append(a.ended, a.sessions...), nil
	}
	if slices.Contains(w.live(a.ended...), true) || slices.Contains(w.live(a.sessions...), false) {
		w.t.Errorf("of the ended sessions %v are live, and of the others %v", w.live(a.ended...), w.live(a.sessions...))
	}
	roles, keyrings := []string{}, []string(nil)
	holds := a.active && a.equipped
	if holds {
		roles, keyrings = []string{a.holder.externalID}, []string{a.holder.keyring}
		same(w.t, len(w.opens(a.id(), a.holder.keyring, a.holder.keys)) > 0, true)
	}
	same(w.t, must(w.sdk().UserRoles(w.t.Context(), w.slug, a.id())), roles)
	same(w.t, w.admin().get("/users/"+a.id()+"/keyrings").each("data", "id"), keyrings)
	if a.active {
		same(w.t, append([]string{}, w.read(a.doc).each("roles", "value")...), roles)
	}
	for _, p := range a.former[max(0, len(a.former)-2):] { // An account has one password, so an older one would have shown before.
		same(w.t, w.passwordIs(a.doc, p.externalID), holds && p == a.holder)
	}
}

func TestNobodyHoldsWhatAnotherWasGivenAndNoInactiveUserHoldsAnything(t *testing.T) {
	t.Parallel()
	for seed := range uint64(3) {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			w := &workforce{org: newOrg(t), random: rand.New(rand.NewPCG(seed, 9)), seen: map[string]int{}} //nolint:gosec // It must be repeatable.
			w.set(`{"storePasswords": true}`)
			for step := 0; step < 70 && !t.Failed(); step++ {
				w.step()
			}
			w.settle()
			for _, a := range w.accounts {
				w.verify(a)
			}
			if len(w.seen) < 4 {
				t.Errorf("the history had only %v", w.seen)
			}
		})
	}
}
