package client

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"

	standardwebhooks "github.com/standard-webhooks/standard-webhooks/libraries/go"
)

// ErrBadSignature means that a delivery is not Rollcall's, was altered, or was signed
// more than five minutes from now.
var ErrBadSignature = errors.New("rollcall: the webhook's signature is not valid")

// maxDelivery is above the largest event: a resource and its previous values.
const maxDelivery = 8 << 20

// Verifier checks the deliveries of one webhook.
type Verifier struct {
	webhook *standardwebhooks.Webhook
}

// NewVerifier takes the secret that was shown when the webhook was made or its secret rotated.
func NewVerifier(secret string) (*Verifier, error) {
	webhook, err := standardwebhooks.NewWebhook(secret)
	if err != nil {
		return nil, fmt.Errorf("rollcall: the webhook's secret: %w", err)
	}
	return &Verifier{webhook}, nil
}

// Verify returns the event in a delivery, given its headers and its exact body.
func (v *Verifier) Verify(header http.Header, body []byte) (event Event, err error) {
	if err := v.webhook.Verify(body, header); err != nil {
		return event, fmt.Errorf("%w: %w", ErrBadSignature, err)
	}
	err = json.Unmarshal(body, &event)
	return event, err
}

// Handler returns an endpoint that calls handle with each verified event. An error
// from handle has Rollcall send that event again, and hold back its organization's later ones.
func (v *Verifier) Handler(handle func(context.Context, Event) error) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		body, err := io.ReadAll(http.MaxBytesReader(w, r.Body, maxDelivery))
		if tooLarge := new(http.MaxBytesError); errors.As(err, &tooLarge) {
			http.Error(w, "the event is too large", http.StatusRequestEntityTooLarge)
			return
		} else if err != nil {
			http.Error(w, "the body could not be read", http.StatusBadRequest)
			return
		}
		event, err := v.Verify(r.Header, body)
		switch {
		case err != nil:
			http.Error(w, "the delivery could not be verified", http.StatusUnauthorized)
		case handle(r.Context(), event) != nil:
			http.Error(w, "the event could not be handled", http.StatusInternalServerError)
		default:
			w.WriteHeader(http.StatusNoContent)
		}
	})
}
