package eventlog

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net/http"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
	"golang.org/x/sync/errgroup"

	"github.com/rollcall/rollcall/internal/directory/model"
	"github.com/rollcall/rollcall/internal/loop"
)

// Config says which streams to create. Those that exist are used as their operator has set them up.
type Config struct {
	// Partitions is the least number. Zero creates nothing, and fails with [ErrNoLog] if there is no log.
	Partitions int
	// Replicas is zero for 3 on a cluster, and otherwise 1.
	Replicas int
	// Logger may be nil. It is told if the upgrade of a log has to wait.
	Logger *slog.Logger
}

// ErrNoLog means that Rollcall has never run on this NATS account.
var ErrNoLog = errors.New("NATS holds no log")

// Streams is a connection to the streams of all partitions. It is safe for concurrent use.
type Streams struct {
	conn          *nats.Conn
	js            jetstream.JetStream
	replicas      int
	largePayloads jetstream.ObjectStore
	// copying is the size of the logs that this process is rewriting.
	copying atomic.Int64
	// restoring is set for the one user that may see a restore before it is finished.
	restoring bool

	discovering sync.Mutex
	logs        atomic.Pointer[[]*Log]
}

func connect(conn *nats.Conn, replicas int) (*Streams, error) {
	if replicas == 0 && conn.ConnectedClusterName() != "" {
		replicas = 3
	}
	js, err := jetstream.New(conn, jetstream.WithDefaultTimeout(requestTimeout))
	s := &Streams{conn: conn, js: js, replicas: max(replicas, 1)}
	s.logs.Store(new([]*Log))
	return s, err
}

// Open creates the streams that are missing, and finds all partitions. It does not take over conn.
//
// Unless Partitions is zero, it also upgrades a log in format 1. For that it waits until no server of an older version is connected.
func Open(ctx context.Context, conn *nats.Conn, config Config) (*Streams, error) {
	s, err := connect(conn, config.Replicas)
	if err != nil {
		return nil, err
	}
	if err := cmp.Or(s.heedHolds(), retryDuringElection(ctx, func() error { return s.Discover(ctx) })); err != nil {
		return nil, err
	}
	if config.Partitions > 0 {
		err = s.upgrade(ctx, cmp.Or(config.Logger, slog.New(slog.DiscardHandler)))
	}
	for p := len(s.Logs()); p < config.Partitions && err == nil; p++ {
		err = s.ensureLog(ctx, model.Partition(p))
	}
	for _, l := range s.Logs()[:min(config.Partitions, len(s.Logs()))] {
		err = cmp.Or(err, l.markSkip(ctx))
	}
	if err != nil {
		return nil, err
	}
	if len(s.Logs()) == 0 {
		return nil, ErrNoLog
	}
	for _, l := range s.Logs()[:min(config.Partitions, len(s.Logs()))] {
		if err := retryDuringElection(ctx, func() error { return l.ensureQueue(ctx) }); err != nil {
			return nil, err
		}
	}
	if config.Partitions > 0 {
		err = retryDuringElection(ctx, func() (err error) {
			s.largePayloads, err = s.ensurePayloadStore(ctx)
			return err
		})
	}
	return s, err
}

// ensureLog creates a partition that is missing. After a restore, one with its number may have existed before, so it skips as much as the first has.
func (s *Streams) ensureLog(ctx context.Context, p model.Partition) error {
	var skips []skip
	if p > 0 && s.Logs()[0].skips != nil {
		skips = []skip{{p.Start(), s.Logs()[0].skipped()}}
	}
	if _, err := ensureStream(ctx, s.js, s.logConfig(p, skips)); err != nil {
		return err
	}
	return retryDuringElection(ctx, func() error { return s.Discover(ctx) })
}

// markSkip gives a partition that was added after a restore its first event, unless another process has.
func (l *Log) markSkip(ctx context.Context) error {
	if g := l.current.Load(); l.skips == nil || g.number > 0 || g.CachedInfo().State.LastSeq > 0 || l.Partition == 0 {
		return nil
	}
	if err := l.markRestored(ctx, l.start, time.Time{}, 0); !errors.Is(err, ErrStale) {
		return err
	}
	return nil
}

// Discover finds the partitions that have been added since the last call.
func (s *Streams) Discover(ctx context.Context) error {
	s.discovering.Lock()
	defer s.discovering.Unlock()
	for {
		g, err := s.locate(ctx, model.Partition(len(s.Logs())))
		if errors.Is(err, jetstream.ErrStreamNotFound) {
			return nil
		} else if err != nil {
			return err
		}
		l, err := s.newLog(g)
		if err != nil {
			return err
		}
		s.logs.Store(new(append(slices.Clone(s.Logs()), l)))
	}
}

// Logs returns the partitions that are known, in order.
func (s *Streams) Logs() []*Log { return *s.logs.Load() }

// InEachPartition calls run for all partitions at once, and later for each that [Streams.Discover] finds.
// It goes on until ctx ends or a call fails, and returns once all calls have.
func (s *Streams) InEachPartition(ctx context.Context, run func(context.Context, *Log) error) error {
	all, ctx := errgroup.WithContext(ctx)
	for started := 0; ctx.Err() == nil; loop.Sleep(ctx, 250*time.Millisecond) {
		for _, log := range s.Logs()[started:] {
			started++
			all.Go(func() error { return run(ctx, log) })
		}
	}
	return all.Wait()
}

// Log returns one partition, which may have been added just now.
func (s *Streams) Log(ctx context.Context, p model.Partition) (l *Log, err error) {
	if int(p) >= len(s.Logs()) {
		err = s.Discover(ctx)
	}
	if int(p) >= len(s.Logs()) {
		return nil, cmp.Or(err, fmt.Errorf("there is no stream %s", generationName(p, 0)))
	}
	return s.Logs()[p], nil
}

// electionTimeout is how long a cluster gets to elect its leaders while a process is starting.
const electionTimeout = 30 * time.Second

// retryDuringElection tries again while JetStream leaves requests unanswered, or says that it is not ready.
func retryDuringElection(ctx context.Context, try func() error) error {
	for start := time.Now(); ; {
		err := try()
		const noPeers jetstream.ErrorCode = 10005
		refusal, refused := errors.AsType[*jetstream.APIError](err)
		passing := errors.Is(err, context.DeadlineExceeded) || errors.Is(err, nats.ErrTimeout) || errors.Is(err, nats.ErrNoResponders) || errors.Is(err, errNoLeader) ||
			(refused && (refusal.Code == http.StatusServiceUnavailable || refusal.ErrorCode == noPeers) && refusal.ErrorCode != jetstream.JSErrCodeJetStreamNotEnabledForAccount)
		if !passing || time.Since(start) > electionTimeout || !loop.Sleep(ctx, 250*time.Millisecond) {
			return err
		}
	}
}

func ensureStream(ctx context.Context, js jetstream.JetStream, config jetstream.StreamConfig) (stream jetstream.Stream, err error) {
	err = retryDuringElection(ctx, func() (err error) {
		if stream, err = js.Stream(ctx, config.Name); errors.Is(err, jetstream.ErrStreamNotFound) {
			stream, err = js.CreateStream(ctx, config)
		}
		return err
	})
	if err != nil {
		return nil, fmt.Errorf("opening the JetStream stream %s: %w", config.Name, err)
	}
	return stream, nil
}
