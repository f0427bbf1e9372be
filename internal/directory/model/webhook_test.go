package model

import "testing"

func TestWebhookHasOneFormat(t *testing.T) {
	for want, w := range map[WebhookFormat]Webhook{
		FormatCloudEvents: {}, FormatJSON: {PlainJSON: true}, FormatSET: {SET: &SETClaims{}}, FormatCAEP: {SET: &SETClaims{}, CAEP: true},
	} {
		same(t, w.Format(), want)
		same(t, want.IsSET(), w.SET != nil)
	}
}
