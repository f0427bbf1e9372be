package eventlog

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"time"

	"github.com/nats-io/nats.go/jetstream"

	"github.com/rollcall/rollcall/internal/directory/model"
)

// Head returns a position that is at least that of every append acknowledged
// before the call. Concurrent calls share requests.
func (l *Log) Head(ctx context.Context) (uint64, error) {
	end, err := l.head.get(ctx)
	return end.position, err
}

// Heads returns the [Log.Head] of each partition.
func (s *Streams) Heads(ctx context.Context) ([]uint64, error) { return s.HeadsFor(ctx, "") }

// HeadsFor returns only that of an organization's partition, unless orgID is "".
func (s *Streams) HeadsFor(ctx context.Context, orgID string) ([]uint64, error) {
	logs := s.Logs()
	if orgID != "" {
		l, err := s.Log(ctx, model.PartitionOf(orgID))
		if logs = []*Log{l}; err != nil {
			return nil, err
		}
	}
	fetches, heads := make([]*fetchResult[logEnd], len(logs)), make([]uint64, len(logs))
	for i, l := range logs {
		fetches[i] = l.head.join()
	}
	for i, fetch := range fetches {
		end, err := fetch.wait(ctx)
		if heads[i] = end.position; err != nil {
			return nil, err
		}
	}
	return heads, nil
}

// streamEnd is the little that is needed of a stream's info. Stream.Info would decode the whole configuration, for every read.
type streamEnd struct {
	Error   *jetstream.APIError `json:"error"`
	State   streamState         `json:"state"`
	Cluster struct {
		Group string `json:"raft_group"`
		// LeaderSince is set only by a leader that has applied all that its predecessors committed.
		LeaderSince string     `json:"leader_since"`
		Followers   []follower `json:"replicas"`
	} `json:"cluster"`
}

type streamState struct {
	Last     uint64 `json:"last_seq"`
	Messages uint64 `json:"messages"`
}

type follower struct {
	// Silent is how long ago the leader last heard from it, or zero if it never has.
	Silent time.Duration `json:"active"`
}

// leaderLease is less than the 4 seconds that a NATS server waits for its leader before it stands for election. A leader
// that is cut off goes on answering for up to 20 seconds, although another may have taken writes by then.
const leaderLease = 3 * time.Second

// holdsLease reports whether a leader has heard from a majority, counting itself, so lately that there can be no other.
func holdsLease(followers []follower) bool {
	heard := 1
	for _, f := range followers {
		if f.Silent > 0 && f.Silent < leaderLease {
			heard++
		}
	}
	return 2*heard > len(followers)+1
}

var errNoLeader = errors.New("the stream has no leader")

// state believes only a leader that holds its lease.
func (l *Log) state(ctx context.Context, g *generation) (streamState, error) {
	if !l.conn.IsConnected() {
		return streamState{}, fmt.Errorf("the connection to NATS is %s", l.conn.Status())
	}
	var info streamEnd
	reply, err := l.conn.RequestWithContext(ctx, jetstream.DefaultAPIPrefix+"STREAM.INFO."+g.name(), nil)
	if err == nil {
		err = json.Unmarshal(reply.Data, &info)
	}
	switch {
	case err == nil && info.Error != nil:
		err = info.Error
	case err == nil && info.Cluster.Group != "" && info.Cluster.LeaderSince == "":
		// While a stream has no leader, any replica answers, however far behind it is.
		err = errNoLeader
	case err == nil && !holdsLease(info.Cluster.Followers):
		err = fmt.Errorf("%w, or one that is cut off from its replicas", errNoLeader)
	}
	return info.State, err
}
