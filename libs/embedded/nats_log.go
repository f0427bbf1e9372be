package embedded

import (
	"fmt"
	"log/slog"
	"strings"

	"github.com/rollcall/rollcall/internal/loop"
)

// natsLogger passes on what an operator should see. The server reports two things in no other way.
type natsLogger struct {
	logger *slog.Logger
	// fatal gets the reason for a failed start, and broken word of a stream that can no longer be written.
	fatal  chan string
	broken chan struct{}
}

func (l natsLogger) Tracef(string, ...any)           {}
func (l natsLogger) Debugf(string, ...any)           {}
func (l natsLogger) Noticef(format string, v ...any) { l.logger.Debug(fmt.Sprintf(format, v...)) }

func (l natsLogger) Warnf(format string, v ...any) {
	// This one is about configuration files, and the password is in none.
	if !strings.HasPrefix(format, "Plaintext passwords") {
		l.logger.Warn(fmt.Sprintf(format, v...))
	}
}

func (l natsLogger) Errorf(format string, v ...any) {
	if l.logger.Error(fmt.Sprintf(format, v...)); strings.Contains(strings.ToLower(format), "critical write error") {
		loop.Offer(l.broken, struct{}{})
	}
}

func (l natsLogger) Fatalf(format string, v ...any) {
	l.Errorf(format, v...)
	loop.Offer(l.fatal, fmt.Sprintf(format, v...))
}
