package doctor

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"net/http"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/rollcall/rollcall/internal/directory/model"
	"github.com/rollcall/rollcall/libs/embedded"
	"github.com/rollcall/rollcall/libs/eventlog"
	"github.com/rollcall/rollcall/libs/readmodel"
	"github.com/rollcall/rollcall/services/rollcall/internal/config"
	"github.com/rollcall/rollcall/services/rollcall/internal/repair"
	"github.com/rollcall/rollcall/services/rollcall/internal/stores"
)

// examineNATS reports whether there is a log to go on with.
func (d *doctor) examineNATS(ctx context.Context, partitions int) bool {
	err := d.OpenExistingLog(ctx)
	if d.Conn != nil {
		d.require("NATS", nil, "version %s", d.Conn.ConnectedServerVersion())
		d.examineFsync(ctx)
	}
	if errors.Is(err, eventlog.ErrNoLog) {
		d.warnIf(true, "log", "%v; the first start makes one", err)
		return false
	} else if err != nil {
		return d.require("log", err, "")
	}
	clustered := d.Conn.ConnectedClusterName() != ""
	for _, stream := range d.Streams.Health(ctx, d.EventsConn) {
		if stream.Lossy != "" {
			stream.Err = errors.New(stream.Lossy)
		} else if stream.Err == nil && stream.Replicas < d.Replicas {
			stream.Err = fmt.Errorf("it has %d replicas, and --nats-replicas applies only to new streams; change it in NATS", stream.Replicas)
		}
		if d.warnIf(stream.Missing, stream.Name, "it does not exist; the next start makes it"); !stream.Missing {
			d.require(stream.Name, stream.Err, "replicas: %d, size: %d MiB", stream.Replicas, stream.Bytes>>20)
		}
		d.warnIf(clustered && stream.Err == nil && stream.Replicas < 3, stream.Name, "with fewer than 3 replicas, it stops when one server does")
		d.warnIf(stream.Behind != nil, stream.Name, "its replicas on %q are offline or behind", stream.Behind)
	}
	for _, log := range d.Streams.Logs() {
		events, err := log.Check(ctx, nil)
		d.require("log", err, "all %d events of partition %d can be read", events, log.Partition)
	}
	if _, err := os.Stat(d.LedgerPath()); err == nil {
		d.require("revocations", d.VerifyLedger(ctx), "%s can be read, and matches the log", d.LedgerPath())
	} else {
		d.warnIf(d.Runs(config.RoleProjector), "revocations", "there is no ledger at %s; the next start makes it from the log", d.LedgerPath())
	}
	d.warnIf(partitions > len(d.Streams.Logs()), "partitions", "there are %d, so the next start adds some for good", len(d.Streams.Logs()))
	if d.NeedsMasterKey() {
		recorded, err := d.Streams.MasterKey(ctx)
		key, keyErr := stores.UnlockMasterKey(d.Getenv, d.DataDir, recorded)
		if d.require("master key", cmp.Or(err, keyErr), "it opens the log") {
			d.warnIf(key.Outdated, "master key", config.OutdatedKey)
			d.warnIf(key.Fingerprint() != recorded.Fingerprint, "master key", "it is new, so the next start records it")
			d.warnIf(d.Getenv(config.MasterKeyVariable) == "", "master key", "it lies in the data directory; keep a copy elsewhere")
		}
	}
	return true
}

func (d *doctor) examineFsync(ctx context.Context) {
	if d.NATSURL == "" {
		d.require("fsync", nil, "the embedded server syncs every write")
	}
	d.warnIf(d.NATSURL != "" && d.monitors == nil, "fsync", "unknown: NATS shows sync_interval only on its monitoring port; pass --nats-monitor-urls")
	for _, monitor := range d.monitors {
		d.require("fsync", checkFsync(ctx, monitor), "%s syncs every write", monitor)
	}
}

func checkFsync(ctx context.Context, monitor string) error {
	ctx, cancel := context.WithTimeout(ctx, 5*time.Second)
	defer cancel()
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, strings.TrimRight(monitor, "/")+"/jsz", nil)
	if err != nil {
		return err
	}
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		return err
	}
	defer response.Body.Close()
	var state struct {
		Config *struct {
			Always bool `json:"sync_always"`
		} `json:"config"`
	}
	switch err := json.NewDecoder(response.Body).Decode(&state); {
	case err != nil || state.Config == nil:
		return fmt.Errorf("%s is not the monitoring port of a NATS server with JetStream", monitor)
	case !state.Config.Always:
		return fmt.Errorf("%s can lose acknowledged writes in a power cut; set sync_interval: always", monitor)
	}
	return nil
}

// examinePostgres reports whether there are tables to go on with.
func (d *doctor) examinePostgres(ctx context.Context) bool {
	if !d.HasDatabase() {
		programs, err := embedded.FindPostgres(ctx)
		d.require("Postgres", err, "the first start makes a cluster with the programs in %s", programs)
		return false
	}
	var server readmodel.Server
	err := d.OpenModel(ctx)
	if err == nil {
		d.examineRights(ctx)
		server, err = d.ReadModel.Server(ctx)
	}
	if !d.require("Postgres", err, "version %s%s", server.Version, map[bool]string{true: ", through a pooler"}[server.Pooled]) {
		return false
	}
	d.warnIf(!server.Safe, "Postgres", "fsync or full_page_writes is off, so rebuild the read model after any power cut")
	d.warnIf(server.FreeConnections < 25, "Postgres", "it has room for only %d more connections, which may be too few for another process", server.FreeConnections)
	if server.Schema > server.Known {
		return d.require("read model", fmt.Errorf("it has version %d, but this version of Rollcall knows only up to %d", server.Schema, server.Known), "")
	}
	d.warnIf(server.Schema < server.Known, "read model", "it has version %d, so the next start migrates it to %d", server.Schema, server.Known)
	return server.Schema == server.Known
}

func (d *doctor) examineRights(ctx context.Context) {
	missing, err := d.ReadModel.MissingRights(ctx)
	for _, right := range missing {
		d.require("database role", errors.New(right), "")
	}
	if len(missing) == 0 {
		d.require("database role", err, "it has each right that serve and rebuild need")
	}
}

// examineProjectors tells a partition that has stopped at an event from one that has no projector.
func (d *doctor) examineProjectors(ctx context.Context) {
	for _, log := range d.Streams.Logs() {
		if err := repair.Probe(ctx, log, d.ReadModel); err != nil {
			d.require("projector", fmt.Errorf("partition %d has stopped, and `rollcall repair` shows the event: %w", log.Partition, err), "")
			return
		}
	}
	d.warnIf(true, "projector", "it is not catching up, so requests get 503; is one running?")
}

// slow is the lag of a worker that is worth a warning.
const slow = time.Minute

func (d *doctor) examineLag(ctx context.Context) {
	if !d.require("read model", d.Verify(ctx), "it was built from this log") {
		return
	}
	heads, err := d.Streams.Heads(ctx)
	if err == nil {
		// A read would wait as long.
		if d.ReadModel.For("", heads).Check(ctx) != nil {
			d.examineProjectors(ctx)
		}
	}
	v := d.HealthSources(d.EventsRetention).Measure(ctx)
	if !d.require("lag", errors.Join(err, v.LogErr, v.ModelErr), "unprojected events by partition: %d, undelivered events: %d", v.Unprojected, v.Undelivered) {
		return
	}
	for _, worker := range slices.Sorted(maps.Keys(v.Lag)) {
		// An erasure waits for the log's next rewrite. If no workers run, the relay is behind with the event that announced it.
		behind := v.Lag[worker] > slow && worker != string(model.JobErasure)
		d.warnIf(behind, "workers", "%s is %s behind; is one running?", worker, v.Lag[worker].Round(time.Second))
	}
	d.warnIf(v.ErasureAge > model.ErasureDueAfter, "erasures", "one that was asked for %s ago is late; see Failed work in the console, and the workers' log",
		v.ErasureAge.Round(time.Minute))
	for _, jobs := range v.Jobs {
		d.warnIf(jobs.Failing > 0, "jobs", "%d of the kind %s are failing; see Failed work in the console", jobs.Failing, jobs.Kind)
	}
	d.warnIf(v.Webhooks["failing"]+v.Webhooks["paused"] > 0, "webhooks", "%d are failing, and %d paused", v.Webhooks["failing"], v.Webhooks["paused"])
}
