package eventlog

import (
	"fmt"
	"strconv"

	"github.com/nats-io/nats.go"

	"github.com/rollcall/rollcall/libs/directory"
)

const projectedTopic = "rollcall.projected."

// AnnounceProjected tells every process how far the read model has come. It only
// spares them queries: nothing depends on the news arriving.
func (l *Log) AnnounceProjected(news directory.Progress) {
	_ = l.conn.Publish(projectedTopic+strconv.Itoa(int(l.Partition)), fmt.Appendf(nil, "%d %d", news.Position, news.CalmAfter))
}

// OnProjected calls notify with each announcement, until the connection closes.
func (s *Streams) OnProjected(notify func(directory.Progress)) error {
	_, err := s.conn.Subscribe(projectedTopic+"*", func(message *nats.Msg) {
		var news directory.Progress
		if _, err := fmt.Sscan(string(message.Data), &news.Position, &news.CalmAfter); err == nil {
			notify(news)
		}
	})
	return err
}
