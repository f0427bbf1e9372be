package eventlog

import (
	"context"
	"errors"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
)

// StreamHealth is what an operator should know of a stream.
type StreamHealth struct {
	Name string
	// Err is set if the stream could not be asked. Missing is set if there is none.
	Err      error
	Missing  bool
	Replicas int
	// Behind names the replicas that are offline or not current.
	Behind []string
	Bytes  uint64
	// Lossy says why the stream could lose a message that it has acknowledged, or is "".
	Lossy string
}

// Health describes each partition's streams, and EVENTS, which is in the account of another connection.
func (s *Streams) Health(ctx context.Context, events *nats.Conn) (all []StreamHealth) {
	for _, l := range s.Logs() {
		_, _ = l.Head(ctx) // It finds the generation in force. The stream's health tells of a failure.
		all = append(all, health(ctx, s.js, l.current.Load().name(), true), health(ctx, s.js, commandStream(l.Partition), false))
	}
	public, err := connect(events, 0)
	if err != nil {
		return append(all, StreamHealth{Name: PublicStream, Err: err})
	}
	return append(all, health(ctx, public.js, PublicStream, false))
}

func health(ctx context.Context, js jetstream.JetStream, name string, isLog bool) StreamHealth {
	stream, err := js.Stream(ctx, name)
	if err != nil {
		return StreamHealth{Name: name, Err: err, Missing: errors.Is(err, jetstream.ErrStreamNotFound)}
	}
	info := stream.CachedInfo()
	h, config := StreamHealth{Name: name, Replicas: info.Config.Replicas, Bytes: info.State.Bytes}, info.Config
	if cluster := info.Cluster; cluster != nil {
		if cluster.Leader == "" {
			h.Err = errors.New("it has no leader")
		}
		for _, peer := range cluster.Replicas {
			if peer.Offline || !peer.Current {
				h.Behind = append(h.Behind, peer.Name)
			}
		}
	}
	switch {
	case !isLog:
	case config.Storage != jetstream.FileStorage || config.PersistMode == jetstream.AsyncPersistMode:
		h.Lossy = "it does not write to disk before it acknowledges"
	case config.MaxAge > 0 || config.MaxMsgsPerSubject > 0 || config.Retention != jetstream.LimitsPolicy ||
		(config.Discard == jetstream.DiscardOld && (config.MaxBytes > 0 || config.MaxMsgs > 0)):
		h.Lossy = "its limits would delete old events"
	}
	return h
}
