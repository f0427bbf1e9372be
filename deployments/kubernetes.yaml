# Rollcall on a NATS cluster and a Postgres of your own. Set the image and the ConfigMap, and create the secret:
#
#   kubectl create secret generic rollcall --from-literal=ROLLCALL_ADMIN_KEY=... --from-literal=ROLLCALL_MASTER_KEY=... \
#     --from-literal=ROLLCALL_NATS_URL=... --from-literal=ROLLCALL_DATABASE_URL=... --from-literal=ROLLCALL_SMTP_URL=...
apiVersion: v1
kind: ConfigMap
metadata: {name: rollcall}
data:
  ROLLCALL_PUBLIC_URL: https://scim.example.com
  ROLLCALL_LISTEN: 0.0.0.0:8080
  ROLLCALL_METRICS_LISTEN: 0.0.0.0:9090
  ROLLCALL_TRUSTED_PROXIES: 10.0.0.0/8
---
apiVersion: apps/v1
kind: Deployment
metadata: {name: rollcall-ingress}
spec:
  replicas: 2
  selector:
    matchLabels: {app: rollcall, part: ingress}
  template:
    metadata:
      labels: {app: rollcall, part: ingress}
      annotations: {prometheus.io/scrape: "true", prometheus.io/port: "9090"}
    spec:
      # Links would set variables that start with ROLLCALL_.
      enableServiceLinks: false
      automountServiceAccountToken: false
      terminationGracePeriodSeconds: 45
      securityContext: {runAsNonRoot: true, seccompProfile: {type: RuntimeDefault}}
      topologySpreadConstraints:
        - {maxSkew: 1, topologyKey: kubernetes.io/hostname, whenUnsatisfiable: ScheduleAnyway, labelSelector: {matchLabels: {app: rollcall, part: ingress}}}
      containers:
        - name: rollcall
          image: rollcall
          args: [serve, "--roles=ingress"]
          envFrom: [{configMapRef: {name: rollcall}}, {secretRef: {name: rollcall}}]
          ports: [{name: http, containerPort: 8080}, {name: metrics, containerPort: 9090}]
          startupProbe: {httpGet: {path: /healthz, port: http}, periodSeconds: 2, failureThreshold: 60}
          livenessProbe: {httpGet: {path: /healthz, port: http}}
          # Not /readyz: with a store down, every pod would leave the service, and callers would get no Retry-After.
          readinessProbe: {httpGet: {path: /healthz, port: http}, periodSeconds: 2}
          lifecycle: {preStop: {exec: {command: [sleep, "5"]}}}
          resources: {requests: {cpu: 500m, memory: 256Mi}, limits: {memory: 2Gi}}
          securityContext: {allowPrivilegeEscalation: false, readOnlyRootFilesystem: true, capabilities: {drop: [ALL]}}
---
# Each of these keeps a ledger of revocations on its own volume, which a restore needs.
apiVersion: apps/v1
kind: StatefulSet
metadata: {name: rollcall-core}
spec:
  replicas: 2
  serviceName: rollcall-core
  podManagementPolicy: Parallel
  volumeClaimTemplates:
    - metadata: {name: data}
      spec: {accessModes: [ReadWriteOnce], resources: {requests: {storage: 10Gi}}}
  selector:
    matchLabels: {app: rollcall, part: core}
  template:
    metadata:
      labels: {app: rollcall, part: core}
      annotations: {prometheus.io/scrape: "true", prometheus.io/port: "9090"}
    spec:
      # Links would set variables that start with ROLLCALL_.
      enableServiceLinks: false
      automountServiceAccountToken: false
      terminationGracePeriodSeconds: 45
      securityContext: {runAsNonRoot: true, fsGroup: 10001, seccompProfile: {type: RuntimeDefault}}
      topologySpreadConstraints:
        - {maxSkew: 1, topologyKey: kubernetes.io/hostname, whenUnsatisfiable: ScheduleAnyway, labelSelector: {matchLabels: {app: rollcall, part: core}}}
      containers:
        - name: rollcall
          image: rollcall
          args: [serve, "--roles=decider,projector,workers"]
          envFrom: [{configMapRef: {name: rollcall}}, {secretRef: {name: rollcall}}]
          volumeMounts: [{name: data, mountPath: /data}]
          ports: [{name: http, containerPort: 8080}, {name: metrics, containerPort: 9090}]
          startupProbe: {httpGet: {path: /healthz, port: http}, periodSeconds: 2, failureThreshold: 60}
          livenessProbe: {httpGet: {path: /healthz, port: http}}
          resources: {requests: {cpu: 500m, memory: 256Mi}, limits: {memory: 2Gi}}
          securityContext: {allowPrivilegeEscalation: false, readOnlyRootFilesystem: true, capabilities: {drop: [ALL]}}
---
apiVersion: v1
kind: Service
metadata: {name: rollcall}
spec:
  selector: {app: rollcall, part: ingress}
  ports: [{name: http, port: 80, targetPort: http}]
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: {name: rollcall}
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {app: rollcall}
