package oauth

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"net/url"
	"strings"
	"sync"
	"time"

	"github.com/go-jose/go-jose/v4"
	"github.com/golang-jwt/jwt/v5"

	"github.com/rollcall/rollcall/internal/directory/model"
)

const (
	// keyLife is how long an issuer's keys are used before they are fetched again.
	keyLife = 5 * time.Minute
	// keyGrace is how long they are used while the issuer does not answer.
	keyGrace = time.Hour
	// fetchPause keeps JWTs with made-up key ids from making Rollcall flood the issuer.
	fetchPause = 10 * time.Second
	// secondLook is how long a signal that no known key has signed waits for the keys to be fetched again.
	// Its sender takes a refusal as final, so that must not rest on keys that are older than the signal.
	secondLook = time.Second
)

var errNoKeys = errors.New("the issuer's keys could not be fetched")

// issuers caches the public keys of outside issuers. It holds nothing about which are trusted.
type issuers struct {
	fetch func(ctx context.Context, url string) ([]byte, error)
	byURL sync.Map
}

type issuer struct {
	mu             sync.Mutex
	keys           []jose.JSONWebKey
	fetched, tried time.Time
	err            error
}

// keyQuery asks for an issuer's keys.
type keyQuery struct {
	// id is "" for all keys.
	id string
	// forSignals asks for those of Security Event Tokens, which may have metadata of their own.
	forSignals bool
	// fresh asks for keys that are no older than secondLook. An issuer may replace a key without changing its id.
	fresh bool
}

func (s *issuers) keys(ctx context.Context, trust model.Trust, q keyQuery) (jwt.VerificationKeySet, error) {
	if trust.JWKS != nil {
		keys, err := parseKeys(trust.JWKS)
		return matching(keys, q.id), err
	}
	entry, _ := s.byURL.LoadOrStore(fmt.Sprintf("%t %s %s", q.forSignals, trust.JWKSURL, trust.Issuer), &issuer{})
	i := entry.(*issuer)
	i.mu.Lock()
	defer i.mu.Unlock()
	outdated := time.Since(i.fetched) > keyLife || matching(i.keys, q.id).Keys == nil
	if paused := time.Since(i.tried); (outdated && paused > fetchPause) || (q.fresh && paused >= secondLook) {
		keys, err := s.download(context.WithoutCancel(ctx), trust, q.forSignals)
		if i.tried, i.err = time.Now(), err; err == nil {
			i.keys, i.fetched = keys, i.tried
		}
	}
	if time.Since(i.fetched) > keyGrace || (q.fresh && i.err != nil) {
		return jwt.VerificationKeySet{}, fmt.Errorf("%w: %w", errNoKeys, i.err)
	}
	return matching(i.keys, q.id), nil
}

func matching(keys []jose.JSONWebKey, id string) (set jwt.VerificationKeySet) {
	for _, key := range keys {
		if id == "" || key.KeyID == "" || key.KeyID == id {
			set.Keys = append(set.Keys, key.Key)
		}
	}
	return set
}

// metadataURLs returns where an issuer may say where its keys are. Shared Signals puts the issuer's path last, and OpenID Connect first.
func metadataURLs(issuer string, forSignals bool) (addresses []string) {
	issuer = strings.TrimSuffix(issuer, "/")
	if parsed, err := url.Parse(issuer); err == nil && forSignals {
		addresses = append(addresses, parsed.Scheme+"://"+parsed.Host+SignalsMetadataPath+parsed.EscapedPath())
	}
	return append(addresses, issuer+"/.well-known/openid-configuration")
}

// discover returns the URL of an issuer's keys, from the first of its metadata that can be read.
func (s *issuers) discover(ctx context.Context, issuer string, forSignals bool) (_ string, err error) {
	for _, address := range metadataURLs(issuer, forSignals) {
		var document []byte
		if document, err = s.fetch(ctx, address); err != nil {
			continue
		}
		var found struct {
			Issuer  string `json:"issuer"`
			JWKSURI string `json:"jwks_uri"`
		}
		if json.Unmarshal(document, &found) == nil && found.Issuer == issuer {
			return found.JWKSURI, nil
		}
		err = errors.New("the metadata is not this issuer's")
	}
	return "", err
}

func (s *issuers) download(ctx context.Context, trust model.Trust, forSignals bool) (_ []jose.JSONWebKey, err error) {
	if trust.JWKSURL == "" {
		if trust.JWKSURL, err = s.discover(ctx, trust.Issuer, forSignals); err != nil {
			return nil, err
		}
	}
	document, err := s.fetch(ctx, trust.JWKSURL)
	if err != nil {
		return nil, err
	}
	// A JSON object is the issuer's word, even if it has no usable key: that is how it withdraws them all.
	var object map[string]json.RawMessage
	if json.Unmarshal(document, &object) != nil {
		return nil, errors.New("the key set is not a JSON object")
	}
	keys, _ := parseKeys(document)
	return keys, nil
}

// parseKeys passes over keys that it does not understand, as RFC 7517 section 5 asks.
func parseKeys(document []byte) (keys []jose.JSONWebKey, err error) {
	var set struct {
		Keys []json.RawMessage `json:"keys"`
	}
	_ = json.Unmarshal(document, &set) // It then has no keys.
	for _, text := range set.Keys {
		var key jose.JSONWebKey
		switch {
		case key.UnmarshalJSON(text) != nil || key.Use == "enc":
		case !key.IsPublic():
			return nil, errors.New("the key set must hold only public keys")
		default:
			keys = append(keys, key)
		}
	}
	if keys == nil {
		return nil, errors.New(`it must be a key set like {"keys": [...]}, with a public RSA, EC or Ed25519 key`)
	}
	return keys, nil
}
