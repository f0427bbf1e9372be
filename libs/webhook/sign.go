package webhook

import (
	"crypto/rand"
	"encoding/base64"
	"errors"
	"fmt"
	"net/http"
	"strconv"
	"strings"
	"time"

	"github.com/golang-jwt/jwt/v5"
	standardwebhooks "github.com/standard-webhooks/standard-webhooks/libraries/go"

	"github.com/rollcall/rollcall/internal/directory/model"
	"github.com/rollcall/rollcall/libs/feed"
)

func secretContext(webhookID string) string { return "webhook secret " + webhookID }

// NewSecret returns a secret to show once, and its sealed form to store.
func (c *Client) NewSecret(webhookID string) (secret, sealed string, err error) {
	key := make([]byte, 32)
	rand.Read(key)
	sealed, err = c.master.Seal(secretContext(webhookID), key)
	return "whsec_" + base64.StdEncoding.EncodeToString(key), sealed, err
}

// standard signs an event as Standard Webhooks specifies, once for each live secret.
func (c *Client) standard(to Target, event feed.Event, now time.Time) (message, error) {
	body, err := event.Encode()
	if err != nil {
		return message{}, err
	}
	var signatures []string
	for _, secret := range to.Secrets {
		if !secret.Live(now) {
			continue
		}
		signature, err := c.sign(to.ID, secret, event.ID, now, body)
		if err != nil {
			return message{}, err
		}
		signatures = append(signatures, signature)
	}
	header := http.Header{"Content-Type": {"application/cloudevents+json"}}
	if to.PlainJSON {
		header.Set("Content-Type", "application/json")
	}
	header.Set(standardwebhooks.HeaderWebhookID, event.ID)
	header.Set(standardwebhooks.HeaderWebhookTimestamp, strconv.FormatInt(now.Unix(), 10))
	header.Set(standardwebhooks.HeaderWebhookSignature, strings.Join(signatures, " "))
	return message{header, body}, nil
}

func (c *Client) sign(webhookID string, secret model.WebhookSecret, eventID string, now time.Time, body []byte) (string, error) {
	key, err := c.master.Open(secretContext(webhookID), secret.Sealed)
	if err != nil {
		return "", fmt.Errorf("this process has another master key than the one that made the webhook's secret: %w", err)
	}
	signer, err := standardwebhooks.NewWebhookRaw(key)
	if err != nil {
		return "", err
	}
	return signer.Sign(eventID, now, body)
}

// claims are the parts of a Security Event Token that vary, beside its event.
type claims struct {
	jti, org, txn, dataRef, via string
	at                          time.Time
	sequence                    model.Sequence
}

type securityClaims struct {
	jwt.RegisteredClaims
	Organization string                          `json:"org,omitempty"`
	Transaction  string                          `json:"txn,omitempty"`
	Sequence     model.Sequence                  `json:"sequence,omitzero"`
	DataRef      string                          `json:"dataref,omitempty"`
	TimeOfEvent  *jwt.NumericDate                `json:"toe"`
	SubjectID    feed.SecuritySubject            `json:"sub_id"`
	Events       map[string]feed.SecurityPayload `json:"events"`
}

// caepClaims have the audience as a string, which is how Okta's API describes it.
type caepClaims struct {
	securityClaims
	Audience string `json:"aud"`
	// Via lets a Rollcall that receives the token see whether it has sent the signal itself.
	Via string `json:"rollcall_via,omitempty"`
}

// securityToken makes the request of RFC 8935.
func (c *Client) securityToken(to Target, event feed.SecurityEvent, about claims, now time.Time) (message, error) {
	if len(to.Keys) == 0 {
		return message{}, errors.New("there is no signing key")
	}
	common := securityClaims{
		RegisteredClaims: jwt.RegisteredClaims{
			ID: about.jti, Issuer: to.SET.Issuer, Audience: []string{to.SET.Audience}, IssuedAt: jwt.NewNumericDate(now),
		},
		Organization: about.org, Transaction: about.txn, Sequence: about.sequence, DataRef: about.dataRef, TimeOfEvent: jwt.NewNumericDate(about.at),
		SubjectID: event.Subject, Events: map[string]feed.SecurityPayload{event.URI: event.Payload},
	}
	var signed jwt.Claims = common
	if to.CAEP {
		signed = caepClaims{common, to.SET.Audience, about.via}
	}
	token, err := c.master.SignJWT(to.Keys[0].ID, to.Keys[0].Sealed, "secevent+jwt", signed)
	return message{http.Header{"Content-Type": {"application/secevent+jwt"}, "Accept": {"application/json"}}, []byte(token)}, err
}
