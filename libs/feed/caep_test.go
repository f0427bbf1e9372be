package feed

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/rollcall/rollcall/internal/directory/model"
)

func TestCAEPEventNamesTheUserAndSaysWhy(t *testing.T) {
	for _, c := range []struct {
		attributes                 string
		actor                      model.ActorType
		signal                     model.SignalType
		subject, initiator, reason string
	}{
		{`{"userName": "ada", "emails": [{"value": "ada@example.com"}]}`, model.ByAdmin, "", "email ada@example.com", "admin", "administrator"},
		{`{"userName": "ada@example.com"}`, model.BySystem, "", "email ada@example.com", "system", "access ended"},
		{`{"userName": "ada"}`, model.ByToken, model.SignalCredentialCompromise, "iss_sub issuer u", "system", "compromised"},
		{`{}`, model.ByAdmin, "", "iss_sub issuer u", "admin", "erased"},
	} {
		row := Row{Type: SessionsRevoked, Subject: "u", Actor: model.Actor{Type: c.actor}}
		row.Details.Sessions, row.Details.Reason = &Sessions{Before: time.Unix(7, 0)}, c.signal
		if err := json.Unmarshal([]byte(c.attributes), &row.Attributes); err != nil {
			t.Fatal(err)
		}
		event := row.CAEPEvent("issuer")
		subject := strings.Join(strings.Fields(fmt.Sprintln(event.Subject.Format, event.Subject.Email, event.Subject.Issuer, event.Subject.Subject)), " ")
		if subject != c.subject || event.Payload.Initiator != c.initiator || event.Payload.Timestamp != 7 || !strings.Contains(event.Payload.Reason["en"], c.reason) {
			t.Errorf("%+v: got %+v", c, event)
		}
	}
}

func TestCAEPWebhookTakesOnlyTheEndOfAllSessions(t *testing.T) {
	webhook := model.Webhook{SET: &model.SETClaims{}, CAEP: true, Types: []string{"user.*"}}
	if got := Taken(webhook); !slices.Equal(got, []string{string(SessionsRevoked)}) {
		t.Errorf("got %v", got)
	}
}
