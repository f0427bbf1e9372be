package web

import (
	"time"

	"github.com/gin-gonic/gin"

	"github.com/rollcall/rollcall/internal/directory/model"
	"github.com/rollcall/rollcall/internal/readmodel/requestlog"
	"github.com/rollcall/rollcall/internal/telemetry"
	"github.com/rollcall/rollcall/services/ingress/internal/recorder"
)

// CallOf returns what the request log keeps of any request, once its reply has a status.
func CallOf(c *gin.Context, started time.Time) recorder.Call {
	return recorder.Call{Request: requestlog.Request{
		Time: started, RequestID: RequestID(c), UserAgent: c.Request.UserAgent(), Method: c.Request.Method,
		Status: c.Writer.Status(), DurationMS: float64(time.Since(started).Microseconds()) / 1000,
	}}
}

// Record hands a request to the request log, unless the disk is full, or it has no organization and its URL could not be one's.
func (b *Backend) Record(call recorder.Call) {
	switch {
	case b.DiskFull.Load():
		telemetry.RequestsDropped.Inc()
	case call.OrgID != "" || model.CheckSlug(call.Slug) == nil:
		b.Recorder.Record(call)
	}
}
