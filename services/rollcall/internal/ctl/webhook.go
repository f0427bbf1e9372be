package ctl

import (
	"net/http"
	"strings"

	"github.com/spf13/cobra"

	"github.com/rollcall/rollcall/services/rollcall/internal/remote"
)

var webhookFields = []string{"id", "url", "types", "format", "issuer", "audience", "headerNames", "status", "pausedReason", "cursor", "failing", "secret"}

type webhookRequest struct {
	URL      string            `json:"url,omitempty"`
	Types    []string          `json:"types,omitzero"`
	Format   string            `json:"format,omitempty"`
	Audience string            `json:"audience,omitempty"`
	After    string            `json:"after,omitempty"`
	Headers  map[string]string `json:"headers,omitzero"`
}

func (c *cli) webhookCommand() *cobra.Command {
	var request webhookRequest
	var headers []string
	write := func(x call, method, path string) (err error) {
		if x.cmd.Flags().Changed("header") {
			if request.Headers, err = parsePairs(headers, ":", "--header takes a name and a value, such as 'X-Api-Key: 123'"); err != nil {
				return err
			}
		}
		for name, value := range request.Headers {
			request.Headers[name] = strings.TrimSpace(value)
		}
		return send(x, method, path, request, webhookFields...)
	}
	create := c.command(inOrgOrAll, "create URL", "Add a webhook", func(x call) error {
		request.URL = x.args[0]
		return write(x, http.MethodPost, "/webhooks")
	})
	create.Flags().StringSliceVar(&request.Types, "type", nil, "types to send, such as user.created or 'group.*' (default: all)")
	create.Flags().StringVar(&request.Format, "format", "", "cloudevents, json for the same as application/json, set for Security Event Tokens, or caep for Shared Signals (default: cloudevents)")
	create.Flags().StringVar(&request.Audience, "audience", "", "aud of the tokens, for the formats set and caep (default: the URL)")
	create.Flags().StringArrayVar(&headers, "header", nil, "a header to send, such as 'X-Api-Key: 123'; may be repeated")
	update := c.command(inOrgOrAll, "update ID", "Change a webhook", func(x call) error {
		return write(x, http.MethodPatch, remote.Path("webhooks", x.args[0]))
	})
	update.Flags().StringVar(&request.URL, "endpoint", "", "new URL to send to")
	update.Flags().StringSliceVar(&request.Types, "type", nil, "types to send from now on; '' is all")
	update.Flags().StringVar(&request.Format, "format", "", "cloudevents or json")
	update.Flags().StringArrayVar(&headers, "header", nil, "a header to send; may be repeated; replaces all earlier headers, and '' leaves none")

	about := func(use, short, method, below string, fields []string) *cobra.Command {
		return c.command(inOrgOrAll, use, short, func(x call) error { return x.do(method, remote.Path("webhooks", x.args[0])+below, fields...) })
	}
	return group("webhook", "Manage the webhooks of an organization, or without --org those of all", append(completing(c.completion(inOrgOrAll, "/webhooks", "id", "url"), update,
		about("get ID", "Show a webhook", http.MethodGet, "", webhookFields),
		about("ping ID", "Send a test event", http.MethodPost, "/ping", []string{"delivered", "status", "error", "durationMs"}),
		about("pause ID", "Stop deliveries, and keep the webhook's progress", http.MethodPost, "/pause", webhookFields),
		about("resume ID", "Go on, and try failing events again now", http.MethodPost, "/resume", webhookFields),
		about("rotate-secret ID", "Make a new secret; the old one signs for another day", http.MethodPost, "/rotate-secret", webhookFields),
		c.destructive("Give up on the event that %s is failing at?", about("skip ID", "Give up on the failing event", http.MethodPost, "/skip", webhookFields)),
		c.destructive("Delete the webhook %s?", about("delete ID", "Delete a webhook", http.MethodDelete, "", nil)),
		c.command(inOrgOrAll, "replay ID SEQUENCE", "Send the events after a sequence again; 0 is the beginning", func(x call) error {
			return send(x, http.MethodPost, remote.Path("webhooks", x.args[0], "replay"), webhookRequest{After: x.args[1]}, webhookFields...)
		}),
		c.command(inOrgOrAll, "attempts ID", "List the last hundred deliveries", func(x call) error {
			return x.table(remote.Path("webhooks", x.args[0], "attempts"), nil, 100, "time", "sequence", "status", "durationMs", "error")
		}),
	), create, c.command(inOrgOrAll, "list", "List webhooks", func(x call) error {
		return x.table("/webhooks", nil, 0, "id", "url", "types", "status")
	}))...)
}
