package health

import (
	"context"
	"fmt"
	"math"
	"strconv"
	"time"

	"github.com/prometheus/client_golang/prometheus"

	"github.com/rollcall/rollcall/libs/embedded"
)

func describe(name, help string, labels ...string) *prometheus.Desc {
	return prometheus.NewDesc(name, help, labels, nil)
}

var (
	storeUp      = describe("rollcall_store_up", "Whether the store answered this scrape.", "store")
	projectorLag = describe("rollcall_projector_lag_events", "Events in the log that the read model lacks.", "partition")
	workerLag    = describe("rollcall_worker_lag_seconds", "How long the worker's oldest work has waited.", "worker")
	jobsWaiting  = describe("rollcall_jobs_waiting", "Jobs that will be tried.", "kind")
	jobsFailing  = describe("rollcall_jobs_failing", "Jobs whose last attempt failed.", "kind")
	webhooks     = describe("rollcall_webhooks", "Webhooks.", "status")
	backlog      = describe("rollcall_webhook_backlog_events", "Events that webhooks have yet to get, up to 10,000 for each in each partition.")
	offboarding  = describe("rollcall_offboarding_seconds", "Time from a deactivation to its complete receipt, or to now, over the last hour.", "quantile")
	erasureAge   = describe("rollcall_erasure_age_seconds", "How long ago the oldest unfinished erasure was asked for, or 0 if there is none.")
	diskFree     = describe("rollcall_disk_free_bytes", "Room on the disk of the embedded stores.")
)

// Describe makes the collector unchecked, since what it has depends on the stores.
func (Sources) Describe(chan<- *prometheus.Desc) {}

// Collect measures for each scrape.
func (s Sources) Collect(out chan<- prometheus.Metric) {
	ctx, cancel := context.WithTimeout(context.Background(), 8*time.Second)
	defer cancel()
	v := s.Measure(ctx)
	gauge := func(desc *prometheus.Desc, value float64, labels ...string) {
		out <- prometheus.MustNewConstMetric(desc, prometheus.GaugeValue, value, labels...)
	}
	for store, err := range map[string]error{"nats": v.LogErr, "postgres": v.ModelErr} {
		gauge(storeUp, map[bool]float64{true: 1}[err == nil], store)
	}
	for partition, events := range v.Unprojected {
		gauge(projectorLag, float64(events), strconv.Itoa(partition))
	}
	for worker, lag := range v.Lag {
		gauge(workerLag, lag.Seconds(), worker)
	}
	for _, load := range v.Jobs {
		gauge(jobsWaiting, float64(load.Waiting), string(load.Kind))
		gauge(jobsFailing, float64(load.Failing), string(load.Kind))
	}
	for status, count := range v.Webhooks {
		gauge(webhooks, float64(count), status)
	}
	if v.ModelErr == nil {
		gauge(backlog, float64(v.Undelivered))
		gauge(erasureAge, v.ErasureAge.Seconds())
	}
	for _, quantile := range []float64{0.5, 0.99, 1} {
		if n := len(v.Offboardings); n > 0 {
			gauge(offboarding, v.Offboardings[int(math.Ceil(quantile*float64(n)))-1].Seconds(), fmt.Sprint(quantile))
		}
	}
	if free, err := embedded.FreeSpace(s.DataDir); err == nil {
		gauge(diskFree, float64(free))
	}
}
