package secrets

import (
	"crypto/rand"
	"crypto/rsa"
	"crypto/x509"
	"encoding/base64"
	"errors"
	"fmt"
	"math/big"

	"github.com/golang-jwt/jwt/v5"

	"github.com/rollcall/rollcall/internal/jwtheader"
)

// Keys are RSA because RS256 is the one algorithm that every receiver of Security
// Event Tokens takes.
const signingKeyBits = 2048

func signingContext(id string) string { return "signing key " + id }

// NewSigningKey returns a public key in PKIX form, and its private key sealed for this id.
func (k MasterKey) NewSigningKey(id string) (public []byte, sealed string, err error) {
	key, err := rsa.GenerateKey(rand.Reader, signingKeyBits)
	if err != nil {
		return nil, "", err
	}
	if public, err = x509.MarshalPKIXPublicKey(key.Public()); err != nil {
		return nil, "", err
	}
	sealed, err = k.Seal(signingContext(id), x509.MarshalPKCS1PrivateKey(key))
	return public, sealed, err
}

// SignJWT signs with a key from [MasterKey.NewSigningKey]. mediaType is the typ header.
func (k MasterKey) SignJWT(id, sealed, mediaType string, claims jwt.Claims) (string, error) {
	key, opened := k.opened.Load(id)
	if !opened {
		der, err := k.Open(signingContext(id), sealed)
		if err != nil {
			return "", fmt.Errorf("opening the signing key: %w", err)
		}
		if key, err = x509.ParsePKCS1PrivateKey(der); err != nil {
			return "", err
		}
		k.opened.Store(id, key)
	}
	token := jwt.NewWithClaims(jwt.SigningMethodRS256, claims)
	token.Header["typ"], token.Header["kid"] = mediaType, id
	return token.SignedString(key)
}

// VerifyJWT fills in claims from a token that has not expired. publicKey returns
// the key with an id, or nil.
func VerifyJWT(token string, claims jwt.Claims, publicKey func(id string) []byte) error {
	_, err := jwt.ParseWithClaims(token, claims, jwtheader.Checked(func(t *jwt.Token) (any, error) {
		id, _ := t.Header["kid"].(string)
		return x509.ParsePKIXPublicKey(publicKey(id))
	}), jwt.WithValidMethods([]string{jwt.SigningMethodRS256.Alg()}), jwt.WithExpirationRequired())
	return err
}

// JWK is a public key in the form of RFC 7517.
type JWK struct {
	Type      string `json:"kty"`
	Use       string `json:"use"`
	Algorithm string `json:"alg"`
	ID        string `json:"kid"`
	Modulus   string `json:"n"`
	Exponent  string `json:"e"`
}

// NewJWK converts a public key from [MasterKey.NewSigningKey].
func NewJWK(id string, public []byte) (JWK, error) {
	parsed, err := x509.ParsePKIXPublicKey(public)
	key, ok := parsed.(*rsa.PublicKey)
	if !ok {
		return JWK{}, errors.Join(errors.New("the public key is not RSA"), err)
	}
	encode := func(n *big.Int) string { return base64.RawURLEncoding.EncodeToString(n.Bytes()) }
	return JWK{"RSA", "sig", jwt.SigningMethodRS256.Alg(), id, encode(key.N), encode(big.NewInt(int64(key.E)))}, nil
}
