// Package telemetry holds the metrics that roles count, and passes traces between them.
// Both cost next to nothing unless the binary is told to export them.
package telemetry

import (
	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/promauto"
)

// Registry holds the metrics. No label names an organization or a user.
var Registry = prometheus.NewRegistry()

var (
	metrics = promauto.With(Registry)
	latency = []float64{.001, .0025, .005, .01, .025, .05, .1, .25, .5, 1, 2.5, 10}
)

// The metrics that are counted as things happen.
var (
	Requests = metrics.NewCounterVec(prometheus.CounterOpts{
		Name: "rollcall_requests_total", Help: "HTTP requests.",
	}, []string{"api", "method", "status"})
	RequestSeconds = metrics.NewHistogramVec(prometheus.HistogramOpts{
		Name: "rollcall_request_seconds", Help: "Time to answer an HTTP request.", Buckets: latency,
	}, []string{"api", "method"})
	Commands = metrics.NewCounterVec(prometheus.CounterOpts{
		Name: "rollcall_commands_total", Help: "Commands that this decider answered: applied, unchanged, refused or unknown.",
	}, []string{"type", "outcome"})
	BatchSeconds = metrics.NewHistogramVec(prometheus.HistogramOpts{
		Name: "rollcall_batch_seconds", Help: "Time that the decider or the projector took for one batch.", Buckets: latency,
	}, []string{"role"})
	Deliveries = metrics.NewCounterVec(prometheus.CounterOpts{
		Name: "rollcall_webhook_attempts_total", Help: "Attempts at delivering an event.",
	}, []string{"delivered"})
	LogDamaged = metrics.NewGaugeVec(prometheus.GaugeOpts{
		Name: "rollcall_log_damaged", Help: "Whether this process's last check of the log found events that cannot be read.",
	}, []string{"partition"})
	LedgerFailing = metrics.NewGauge(prometheus.GaugeOpts{
		Name: "rollcall_revocations_failing", Help: "Whether this process cannot keep its ledger of revocations up to date.",
	})
	RequestsDropped = metrics.NewCounter(prometheus.CounterOpts{
		Name: "rollcall_request_log_dropped_total", Help: "SCIM requests that were left out of the request log.",
	})
)
