package secrets

import (
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"slices"
)

// Events never change, so what was sealed under a key stays so. Rotating seals the earlier
// keys under the new one instead: that alone then opens everything, and they open nothing new.

// ErrWrongKey means that none of the operator's keys is the one that the log names.
var ErrWrongKey = errors.New("the master key is not the one that this log was written with")

const retiredContext = "retired master keys"

func (r root) fingerprint() string { return hex.EncodeToString(r.derive("fingerprint")[:8]) }

// Fingerprint names the key that seals.
func (k MasterKey) Fingerprint() string { return (*k.roots)[0].fingerprint() }

// Unlock adds the retired keys of the key with a fingerprint, which must be one of the operator's.
// If the result has another fingerprint, it is a new key, and the rotation has yet to be recorded.
func (k MasterKey) Unlock(fingerprint, retired string) (MasterKey, error) {
	roots := slices.Clone(*k.roots)
	current := slices.IndexFunc(roots, func(r root) bool { return r.fingerprint() == fingerprint })
	if current < 0 {
		return k, ErrWrongKey
	}
	if retired != "" {
		plain, err := roots[current].open(retiredContext, retired)
		if err != nil {
			return k, err
		}
		for old := range slices.Chunk(plain, sha256.Size) {
			if bytes.Equal(old, roots[0]) {
				// This process is behind the others, and must not rotate back.
				roots[0], roots[current], k.Outdated = roots[current], roots[0], true
			}
			roots = append(roots, old)
		}
	}
	k.roots = &roots
	return k, nil
}

// Retired returns all keys but the one that seals, sealed under that one.
func (k MasterKey) Retired() (string, error) {
	var plain []byte
	for _, r := range (*k.roots)[1:] {
		plain = append(plain, r...)
	}
	return k.Seal(retiredContext, plain)
}
