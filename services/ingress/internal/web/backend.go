// Package web holds what the APIs and the pages share: the way to the stores, the
// reading of requests, the mapping of errors, and each request's log record.
package web

import (
	"context"
	"errors"
	"log/slog"
	"net/url"
	"sync"
	"sync/atomic"
	"time"

	"github.com/gin-gonic/gin"

	"github.com/rollcall/rollcall/internal/directory/command"
	"github.com/rollcall/rollcall/internal/directory/model"
	"github.com/rollcall/rollcall/internal/google"
	"github.com/rollcall/rollcall/internal/serversync"
	"github.com/rollcall/rollcall/libs/eventlog"
	"github.com/rollcall/rollcall/libs/readmodel"
	"github.com/rollcall/rollcall/libs/secrets"
	"github.com/rollcall/rollcall/libs/webhook"
	"github.com/rollcall/rollcall/services/ingress/internal/recorder"
)

// Backend is a handler's only way to read and write.
type Backend struct {
	Streams   *eventlog.Streams
	Sender    *eventlog.Sender
	Store     *readmodel.Store
	Started   <-chan struct{}
	PublicURL string
	MasterKey secrets.MasterKey
	Webhooks  *webhook.Client
	Google    *google.Service
	// RootKey is the admin key from configuration.
	RootKey string
	// Recorder is nil if the request log is off.
	Recorder *recorder.Recorder
	DiskFull *atomic.Bool
	// WhenStopping has f called once the server begins to drain, unless cancel is called first.
	WhenStopping func(f func()) (cancel func() bool)

	// noting holds the ids of the tokens whose use is being recorded.
	noting  sync.Map
	streaks streaks
}

// Syncs returns the stores as a sync needs them.
func (b *Backend) Syncs() serversync.Stores {
	return serversync.Stores{Streams: b.Streams, Sender: b.Sender, Store: b.Store, MasterKey: b.MasterKey}
}

// SCIMPrefix is the path that a slug follows.
const SCIMPrefix = "/api/scim/v2"

// SCIMBaseURL returns an organization's SCIM endpoint.
func SCIMBaseURL(publicURL, slug string) string { return publicURL + SCIMPrefix + "/" + slug }

// SignalsURL returns an organization's URL for [model.RevocationEndpoint] or [model.EventsEndpoint].
func SignalsURL(publicURL, slug, endpoint string) string {
	return publicURL + "/api/signals/v1/" + slug + endpoint
}

// BasePath returns the path that a proxy serves Rollcall below, or "".
func (b *Backend) BasePath() string {
	u, _ := url.Parse(b.PublicURL) // It was checked at start.
	return u.EscapedPath()
}

// Current returns a view that includes every write acknowledged so far, by any process,
// in an organization's partition. If orgID is "", it covers all partitions.
func (b *Backend) Current(ctx context.Context, orgID string) (readmodel.View, error) {
	if err := b.AwaitStart(ctx); err != nil {
		return readmodel.View{}, err
	}
	heads, err := b.Streams.HeadsFor(ctx, orgID)
	if err != nil {
		return readmodel.View{}, unavailable(err)
	}
	return b.Store.For(orgID, heads).Of(orgID), nil
}

// AwaitStart returns once the configuration has taken effect, so that no token which it replaces is accepted.
func (b *Backend) AwaitStart(ctx context.Context) error {
	select {
	case <-b.Started:
		return nil // Without the cost of a timer.
	default:
	}
	select {
	case <-b.Started:
		return nil
	case <-ctx.Done():
		return unavailable(ctx.Err())
	case <-time.After(5 * time.Second):
		return unavailable(errors.New("the server is still starting"))
	}
}

// Send returns a command's outcome, and a view that includes it. Read from that
// view, or wait for it, before replying.
func (b *Backend) Send(ctx context.Context, request command.Request) (command.Outcome, readmodel.View, error) {
	outcome, err := b.Sender.Submit(ctx, request)
	if _, refused := errors.AsType[*model.Error](err); err != nil && !refused {
		err = &privateError{model.OutcomeUnknown().SCIM(), err}
	}
	return outcome, b.Store.After(outcome).Of(request.OrgID), err
}

// NoteUse adds a token to the request's log record, and has its time of last use moved without waiting for that.
func (b *Backend) NoteUse(c *gin.Context, token model.Token) {
	Note(c, slog.String("token_id", token.ID))
	if !token.ShouldRecordUse(time.Now()) {
		return
	}
	if _, busy := b.noting.LoadOrStore(token.ID, true); busy {
		return
	}
	use := command.RecordTokenUse{ID: token.ID, ByReconciler: IsReconciler(c)}
	go func() {
		defer b.noting.Delete(token.ID)
		// If this fails, the next use tries again.
		_, _, _ = b.Send(context.Background(), command.Request{OrgID: token.OrgID, Actor: model.Actor{Type: model.BySystem}, Command: use})
	}()
}
