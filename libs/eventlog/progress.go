package eventlog

import (
	"strconv"

	"github.com/nats-io/nats.go"
)

const projectedTopic = "rollcall.projected."

// AnnounceProjected tells every process how far the read model has come. It only
// spares them polling: nothing depends on the news arriving.
func (l *Log) AnnounceProjected(position uint64) {
	_ = l.conn.Publish(projectedTopic+strconv.Itoa(int(l.Partition)), strconv.AppendUint(nil, position, 10))
}

// OnProjected calls notify with each announced position, until the connection closes.
func (s *Streams) OnProjected(notify func(position uint64)) error {
	_, err := s.conn.Subscribe(projectedTopic+"*", func(message *nats.Msg) {
		if position, err := strconv.ParseUint(string(message.Data), 10, 64); err == nil {
			notify(position)
		}
	})
	return err
}
