package web

import (
	"crypto/rand"
	"log/slog"
	"net/http"
	"regexp"
	"time"

	"github.com/gin-gonic/gin"
)

const (
	requestIDHeader = "X-Request-Id"
	notesKey        = "rollcall.notes"
)

var requestIDPattern = regexp.MustCompile(`^[A-Za-z0-9._-]{1,64}$`)

// RequestID returns the id that the request is logged under.
func RequestID(c *gin.Context) string { return c.Writer.Header().Get(requestIDHeader) }

// Note adds to the request's log record.
func Note(c *gin.Context, attributes ...slog.Attr) { c.Set(notesKey, append(notes(c), attributes...)) }

func notes(c *gin.Context) []slog.Attr {
	value, _ := c.Get(notesKey)
	attributes, _ := value.([]slog.Attr)
	return attributes
}

// LogRequests gives each request an id and one log record. The record leaves out
// the query, the headers and the bodies, which hold personal data and credentials.
func LogRequests(logger *slog.Logger) gin.HandlerFunc {
	return func(c *gin.Context) {
		start, id := time.Now(), c.GetHeader(requestIDHeader)
		if !requestIDPattern.MatchString(id) {
			id = rand.Text()
		}
		c.Header(requestIDHeader, id)
		c.Header("Cache-Control", "no-store")
		c.Header("X-Content-Type-Options", "nosniff")

		c.Next()

		path, status := c.Request.URL.Path, c.Writer.Status()
		attributes := append([]slog.Attr{
			slog.String("request_id", id), slog.String("method", c.Request.Method),
			slog.String("path", path[:min(len(path), 256)]), slog.Int("status", status),
			slog.Float64("duration_ms", float64(time.Since(start).Microseconds())/1000),
		}, notes(c)...)
		level := slog.LevelInfo
		if cause := c.Errors.Last(); cause != nil {
			level, attributes = slog.LevelError, append(attributes, slog.String("error", cause.Error()))
		}
		if path == "/healthz" || path == "/readyz" {
			level = probeLevel(status)
		}
		logger.LogAttrs(c.Request.Context(), level, "request", attributes...)
	}
}

func probeLevel(status int) slog.Level {
	if status == http.StatusOK {
		return slog.LevelDebug
	}
	return slog.LevelWarn
}
