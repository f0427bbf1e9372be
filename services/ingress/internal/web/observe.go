package web

import (
	"crypto/rand"
	"log/slog"
	"net/http"
	"net/netip"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"go.opentelemetry.io/otel/attribute"
	"go.opentelemetry.io/otel/codes"
	"go.opentelemetry.io/otel/trace"

	"github.com/gin-gonic/gin"

	"github.com/rollcall/rollcall/internal/telemetry"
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

const probes = "probe"

var apis = [][2]string{
	{"/api/scim", "scim"}, {"/scim", "scim"}, {"/api/admin", "admin"}, {"/api/signals", "signals"},
	{"/oauth", "oauth"}, {"/console", "console"}, {"/portal", "portal"},
	{"/healthz", probes}, {"/readyz", probes},
}

// apiOf returns a label for a route.
func apiOf(route string) string {
	if i := slices.IndexFunc(apis, func(api [2]string) bool { return strings.HasPrefix(route, api[0]) }); i >= 0 {
		return apis[i][1]
	}
	return "other"
}

// methodOf keeps a caller from making up labels.
func methodOf(request *http.Request) string {
	if slices.Contains([]string{http.MethodGet, http.MethodPost, http.MethodPut, http.MethodPatch, http.MethodDelete}, request.Method) {
		return request.Method
	}
	return "other"
}

// Observe gives each request an id, one log record, a count and a span. They leave out
// the query, the headers and the bodies, which hold personal data and credentials.
func Observe(logger *slog.Logger, trustedProxies []netip.Prefix) gin.HandlerFunc {
	return func(c *gin.Context) {
		start, id, api, method := time.Now(), c.GetHeader(requestIDHeader), apiOf(c.FullPath()), methodOf(c.Request)
		if !requestIDPattern.MatchString(id) {
			id = rand.Text()
		}
		c.Header(requestIDHeader, id)
		c.Header("Cache-Control", "no-store")
		c.Header("X-Content-Type-Options", "nosniff")
		if api != probes {
			defer traceRequest(c, method)()
		}
		c.Next()

		path, status, took := loggedPath(c.Request.URL.Path, c.FullPath(), c.GetString(slugKey)), c.Writer.Status(), time.Since(start)
		telemetry.Requests.WithLabelValues(api, method, strconv.Itoa(status)).Inc()
		telemetry.RequestSeconds.WithLabelValues(api, method).Observe(took.Seconds())
		attributes := append([]slog.Attr{
			slog.String("request_id", id), slog.String("method", loggedMethod(c.Request)),
			slog.String("path", path), slog.Int("status", status),
			slog.Float64("duration_ms", float64(took.Microseconds())/1000), slog.String("remote", clientAddress(c.Request, trustedProxies)),
		}, notes(c)...)
		level := slog.LevelInfo
		if cause := c.Errors.Last(); cause != nil {
			level, attributes = slog.LevelError, append(attributes, slog.String("error", cause.Error()))
		}
		if api == probes {
			level = probeLevel(status)
		}
		logger.LogAttrs(c.Request.Context(), level, "request", attributes...)
	}
}

func traceRequest(c *gin.Context, method string) (end func()) {
	ctx, span := telemetry.Start(c.Request.Context(), c.GetHeader(telemetry.Header), method+" "+c.FullPath(), trace.SpanKindServer)
	if span == nil {
		return func() {}
	}
	c.Request = c.Request.WithContext(ctx)
	Note(c, slog.String("trace_id", span.SpanContext().TraceID().String()))
	return func() {
		span.SetAttributes(attribute.String("http.request.method", method), attribute.String("http.route", c.FullPath()),
			attribute.Int("http.response.status_code", c.Writer.Status()), attribute.String("rollcall.request_id", RequestID(c)))
		if c.Writer.Status() >= http.StatusInternalServerError {
			span.SetStatus(codes.Error, "")
		}
		span.End()
	}
}

func probeLevel(status int) slog.Level {
	if status == http.StatusOK {
		return slog.LevelDebug
	}
	return slog.LevelWarn
}
