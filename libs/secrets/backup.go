package secrets

import (
	"bufio"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"slices"

	"filippo.io/age"
)

// A backup is an age file whose passphrase derives from the master key. Only a holder of that key can read one, or make one.

const (
	ageIntro = "age-encryption.org/"
	// scryptWork is the logarithm of scrypt's cost. It is modest, since a master key is no password.
	scryptWork = 15
)

func (r root) backupPassphrase() string { return hex.EncodeToString(r.derive("backup")) }

// EncryptBackup encrypts under the key with a fingerprint, or else under the one that seals. Close the result.
func (k MasterKey) EncryptBackup(out io.Writer, fingerprint string) (io.WriteCloser, error) {
	i := slices.IndexFunc(*k.roots, func(r root) bool { return r.fingerprint() == fingerprint })
	recipient, err := age.NewScryptRecipient((*k.roots)[max(i, 0)].backupPassphrase())
	if err != nil {
		return nil, err
	}
	recipient.SetWorkFactor(scryptWork)
	return age.Encrypt(out, recipient)
}

// IsEncrypted reports whether a backup is, and consumes nothing of it.
func IsEncrypted(backup *bufio.Reader) bool {
	start, _ := backup.Peek(len(ageIntro))
	return string(start) == ageIntro
}

// DecryptBackup tries each key. Reading the result fails where the backup is damaged.
func (k MasterKey) DecryptBackup(in io.Reader) (io.Reader, error) {
	var identities []age.Identity
	for _, r := range *k.roots {
		identity, err := age.NewScryptIdentity(r.backupPassphrase())
		if err != nil {
			return nil, err
		}
		identity.SetMaxWorkFactor(scryptWork + 3)
		identities = append(identities, identity)
	}
	plain, err := age.Decrypt(in, identities...)
	if _, wrongKey := errors.AsType[*age.NoIdentityMatchError](err); wrongKey {
		return nil, ErrWrongKey
	}
	if err == nil {
		buffered := bufio.NewReader(plain)
		if _, err = buffered.Peek(1); err == nil {
			return buffered, nil
		}
	}
	return nil, fmt.Errorf("the backup is cut short or damaged: %w", err)
}
