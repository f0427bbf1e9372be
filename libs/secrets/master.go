package secrets

import (
	"crypto/hkdf"
	"crypto/hmac"
	"crypto/sha256"
	"encoding/base64"
	"errors"
	"sync"

	"golang.org/x/crypto/chacha20poly1305"
)

// MasterKey is the root of all other keys. Printing one shows nothing of it.
type MasterKey struct {
	// Outdated is set if the first key that the operator gave is a retired one, so that the second seals.
	Outdated bool
	// roots holds the one that seals, and then those that only open.
	roots *[]root
	// configured is how many of them the operator has given. The rest are retired, and may have leaked.
	configured int
	// opened holds each signing key by its id, since opening one is slow.
	opened *sync.Map
}

type root []byte

// NewMasterKey accepts secrets of any form. The first seals; any other only opens.
func NewMasterKey(secrets ...string) (k MasterKey, err error) {
	roots := make([]root, len(secrets))
	for i, secret := range secrets {
		if roots[i], err = hkdf.Extract(sha256.New, []byte(secret), []byte("rollcall master key v1")); err != nil {
			return k, err
		}
	}
	return MasterKey{roots: &roots, configured: len(roots), opened: &sync.Map{}}, nil
}

// derive returns 32 bytes that depend on the key and on each part.
func (r root) derive(parts ...string) []byte {
	for _, part := range parts {
		mac := hmac.New(sha256.New, r)
		mac.Write([]byte(part))
		r = mac.Sum(nil)
	}
	return r
}

func (k MasterKey) derive(parts ...string) []byte { return (*k.roots)[0].derive(parts...) }

const sealVersion = 1

// ErrBrokenSeal means that a value was sealed under another key or context, or altered.
var ErrBrokenSeal = errors.New("the value was not sealed with this key for this use")

// Seal encrypts a value so that only [MasterKey.Open] with the same context reads
// it. The result is safe in a URL. Equal inputs give equal results, because the
// nonce is a keyed hash of them.
func (k MasterKey) Seal(context string, plain []byte) (string, error) {
	aead, err := chacha20poly1305.NewX(k.derive("seal key", context))
	if err != nil {
		return "", err
	}
	nonce := k.derive("seal nonce", context, string(plain))[:aead.NonceSize()]
	sealed := aead.Seal(append([]byte{sealVersion}, nonce...), nonce, plain, nil)
	return base64.RawURLEncoding.EncodeToString(sealed), nil
}

// Open reverses [MasterKey.Seal], also by an earlier key.
func (k MasterKey) Open(context, sealed string) (plain []byte, err error) {
	for _, r := range *k.roots {
		if plain, err = r.open(context, sealed); err == nil {
			break
		}
	}
	return plain, err
}

func (r root) open(context, sealed string) ([]byte, error) {
	aead, err := chacha20poly1305.NewX(r.derive("seal key", context))
	if err != nil {
		return nil, err
	}
	raw, err := base64.RawURLEncoding.Strict().DecodeString(sealed)
	if err != nil || len(raw) <= aead.NonceSize() || raw[0] != sealVersion {
		return nil, ErrBrokenSeal
	}
	plain, err := aead.Open(nil, raw[1:1+aead.NonceSize()], raw[1+aead.NonceSize():], nil)
	if err != nil {
		return nil, ErrBrokenSeal
	}
	return plain, nil
}
