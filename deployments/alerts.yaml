# Prometheus rules. docs/guides/monitoring.md says what to do about each.
groups:
  - name: rollcall
    rules:
      - alert: RollcallDown
        expr: absent(rollcall_store_up)
        for: 2m
        labels: {severity: critical}
        annotations: {summary: "No Rollcall process is being scraped"}
      - alert: RollcallStoreDown
        expr: min by (store) (rollcall_store_up) == 0
        for: 1m
        labels: {severity: critical}
        annotations: {summary: "A Rollcall process cannot reach {{ $labels.store }}"}
      - alert: RollcallLogDamaged
        expr: max by (partition) (rollcall_log_damaged) > 0
        labels: {severity: critical}
        annotations: {summary: "The log of partition {{ $labels.partition }} has events that cannot be read"}
      - alert: RollcallRequestsFailing
        expr: sum(rate(rollcall_requests_total{api="scim",status=~"5.."}[5m])) / sum(rate(rollcall_requests_total{api="scim"}[5m])) > 0.05
        for: 5m
        labels: {severity: critical}
        annotations: {summary: "More than 5% of SCIM requests fail"}
      - alert: RollcallProjectorStuck
        expr: max by (partition) (min_over_time(rollcall_projector_lag_events[2m])) > 0 and on () sum(rate(rollcall_requests_total{status="503"}[2m])) > 0
        for: 1m
        labels: {severity: critical}
        annotations: {summary: "The read model of partition {{ $labels.partition }} stays behind"}
      - alert: RollcallOffboardingSlow
        expr: max(rollcall_offboarding_seconds{quantile="1"}) > 300
        labels: {severity: critical}
        annotations: {summary: "An offboarding has taken more than five minutes"}
      - alert: RollcallWorkerBehind
        expr: max by (worker) (rollcall_worker_lag_seconds{worker!="erasure"}) > 600
        for: 5m
        labels: {severity: warning}
        annotations: {summary: "The worker {{ $labels.worker }} is far behind"}
      - alert: RollcallErasureLate
        expr: max(rollcall_erasure_age_seconds) > 86400
        labels: {severity: critical}
        annotations: {summary: "An erasure that was asked for more than a day ago is not finished"}
      - alert: RollcallJobsFailing
        expr: max by (kind) (rollcall_jobs_failing) > 0
        for: 15m
        labels: {severity: warning}
        annotations: {summary: "Jobs of the kind {{ $labels.kind }} keep failing"}
      - alert: RollcallWebhookBacklog
        expr: max(rollcall_webhook_backlog_events) > 0 and max(rollcall_webhooks{status!="active"}) > 0
        for: 30m
        labels: {severity: warning}
        annotations: {summary: "A webhook is failing or paused, and events wait for it"}
      - alert: RollcallRevocationsFailing
        expr: max(rollcall_revocations_failing) > 0
        for: 15m
        labels: {severity: warning}
        annotations: {summary: "The ledger of revocations is not being kept, so a restore could bring leavers back"}
      - alert: RollcallDiskLow
        expr: min(rollcall_disk_free_bytes) < 2 * 2^30
        for: 5m
        labels: {severity: warning}
        annotations: {summary: "The disk of the embedded stores has less than 2 GiB free"}
      - alert: RollcallRequestLogDropping
        expr: sum(increase(rollcall_request_log_dropped_total[15m])) > 0
        for: 15m
        labels: {severity: warning}
        annotations: {summary: "Requests are missing from the request log"}
