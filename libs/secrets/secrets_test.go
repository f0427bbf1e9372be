package secrets

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/golang-jwt/jwt/v5"
)

func master(t *testing.T, secret string) MasterKey {
	key, err := NewMasterKey(secret)
	if err != nil {
		t.Fatal(err)
	}
	return key
}

func TestSealOpensOnlyWithItsKeyAndContext(t *testing.T) {
	key := master(t, "one")
	sealed, err := key.Seal("here", []byte("text"))
	if plain, openErr := key.Open("here", sealed); err != nil || openErr != nil || string(plain) != "text" {
		t.Fatalf("got %q, %v, %v", plain, err, openErr)
	}
	type attempt struct {
		key             MasterKey
		context, sealed string
	}
	attempts := []attempt{{master(t, "two"), "here", sealed}, {key, "there", sealed}}
	for i := range sealed {
		altered := sealed[:i] + string(sealed[i]^1) + sealed[i+1:]
		attempts = append(attempts, attempt{key, "here", altered}, attempt{key, "here", sealed[:i]})
	}
	for _, a := range attempts {
		if _, err := a.key.Open(a.context, a.sealed); !errors.Is(err, ErrBrokenSeal) {
			t.Errorf("%q in %q: got %v", a.sealed, a.context, err)
		}
	}
}

func TestMasterKeyDoesNotPrint(t *testing.T) {
	key := master(t, "one")
	if printed := fmt.Sprintf("%v %+[1]v", key); strings.Contains(printed, fmt.Sprintf("%d", (*key.roots)[0])) {
		t.Errorf("printed %s", printed)
	}
}

func TestPasswordHashDiffersByUserAndVerifies(t *testing.T) {
	key := master(t, "one")
	ada, _ := key.HashPassword(t.Context(), "ada", "secret")
	bob, _ := key.HashPassword(t.Context(), "bob", "secret")
	if ada == bob || !strings.HasPrefix(ada, "$argon2id$v=19$m=19456,t=2,p=1$") {
		t.Errorf("the hashes are %s and %s", ada, bob)
	}
	cheaper, _ := cost{8, 1, 1}.hash(t.Context(), "secret", []byte("some salt"))
	for _, c := range []struct {
		password, hash string
		want           bool
	}{{"secret", ada, true}, {"secret", cheaper, true}, {"Secret", ada, false}, {"", "", false}} {
		if got, err := VerifyPassword(t.Context(), c.password, c.hash); got != c.want || err != nil {
			t.Errorf("%+v: got %t, %v", c, got, err)
		}
	}
}

func TestRacingProcessesGenerateOneKey(t *testing.T) {
	path, keys := filepath.Join(t.TempDir(), "key"), make([]string, 16)
	var racers sync.WaitGroup
	for i := range keys {
		racers.Go(func() { keys[i], _ = LoadOrGenerate(path, AdminKeyPrefix) })
	}
	racers.Wait()
	if distinct := slices.Compact(keys); len(distinct) != 1 || !strings.HasPrefix(distinct[0], string(AdminKeyPrefix)) {
		t.Errorf("the keys are %q", distinct)
	}
}

func TestRotatedKeyOpensAllThatCameBeforeAndNeverRotatesBack(t *testing.T) {
	unlock := func(fingerprint, retired string, secrets ...string) MasterKey {
		t.Helper()
		key, _ := NewMasterKey(secrets...)
		key, err := key.Unlock(fingerprint, retired)
		if err != nil {
			t.Fatal(err)
		}
		return key
	}
	first, _ := NewMasterKey("first")
	old, _ := first.Seal("c", []byte("old"))
	access, _ := first.SignAccessToken(jwt.MapClaims{"exp": 1 << 40})
	second := unlock(first.Fingerprint(), "", "second", "first")
	retired, _ := second.Retired()
	third := unlock(second.Fingerprint(), retired, "third", "second")
	retired, _ = third.Retired()

	alone := unlock(third.Fingerprint(), retired, "third")
	fresh, _ := alone.Seal("c", []byte("new"))
	if plain, err := alone.Open("c", old); string(plain) != "old" {
		t.Errorf("got %q, %v", plain, err)
	}
	if _, err := second.Open("c", fresh); err == nil {
		t.Error("an earlier key opens what is sealed now")
	}
	if second.VerifyAccessToken(access, jwt.MapClaims{}) != nil || alone.VerifyAccessToken(access, jwt.MapClaims{}) == nil {
		t.Error("an access token must last just as long as its key is configured")
	}
	if late := unlock(third.Fingerprint(), retired, "second", "third"); late.Fingerprint() != third.Fingerprint() {
		t.Error("a process with the keys in their old order rotates back")
	}
	if _, err := second.Unlock(third.Fingerprint(), retired); !errors.Is(err, ErrWrongKey) {
		t.Errorf("got %v", err)
	}
}
