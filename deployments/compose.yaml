# Two Rollcall processes on a NATS cluster and Postgres. Put four secrets in deployments/.env first:
#
#   for name in ADMIN_KEY MASTER_KEY NATS_PASSWORD POSTGRES_PASSWORD; do echo "$name=$(openssl rand -hex 32)"; done > deployments/.env
#   docker compose -f deployments/compose.yaml up --build
name: rollcall

x-rollcall: &rollcall
  build: {context: .., dockerfile: deployments/Dockerfile}
  command: [serve, --metrics-listen=0.0.0.0:9090]
  restart: unless-stopped
  stop_grace_period: 45s
  depends_on:
    postgres: {condition: service_healthy}
    nats-1: {condition: service_started}
    nats-2: {condition: service_started}
    nats-3: {condition: service_started}
  environment:
    ROLLCALL_PUBLIC_URL: ${PUBLIC_URL:-http://127.0.0.1:8080}
    ROLLCALL_ADMIN_KEY: ${ADMIN_KEY:?}
    ROLLCALL_MASTER_KEY: ${MASTER_KEY:?}
    ROLLCALL_DATABASE_URL: postgres://rollcall:${POSTGRES_PASSWORD:?}@postgres/rollcall
    ROLLCALL_NATS_URL: nats://rollcall:${NATS_PASSWORD:?}@nats-1:4222,nats://rollcall:${NATS_PASSWORD}@nats-2:4222,nats://rollcall:${NATS_PASSWORD}@nats-3:4222

x-nats: &nats
  image: nats:2.15
  command: [--config, /etc/nats/nats.conf]
  restart: unless-stopped

# NATS parses these values, so one that could pass for a number needs quotes of its own.
x-nats-environment: &nats-environment
  NATS_LISTEN: '"0.0.0.0:4222"'
  NATS_MONITOR: '"0.0.0.0:8222"'
  NATS_CLUSTER_LISTEN: '"0.0.0.0:6222"'
  NATS_STORE: /data
  NATS_PASSWORD: '"${NATS_PASSWORD:?}"'
  NATS_ROUTES: '["nats://route:${NATS_PASSWORD}@nats-1:6222", "nats://route:${NATS_PASSWORD}@nats-2:6222", "nats://route:${NATS_PASSWORD}@nats-3:6222"]'

services:
  rollcall-1: {<<: *rollcall, ports: ["127.0.0.1:8080:8080"], volumes: ["rollcall-1:/data"]}
  rollcall-2: {<<: *rollcall, ports: ["127.0.0.1:8081:8080"], volumes: ["rollcall-2:/data"]}
  nats-1:
    <<: *nats
    environment: {<<: *nats-environment, NATS_NAME: nats-1}
    volumes: ["./nats.conf:/etc/nats/nats.conf:ro", "nats-1:/data"]
  nats-2:
    <<: *nats
    environment: {<<: *nats-environment, NATS_NAME: nats-2}
    volumes: ["./nats.conf:/etc/nats/nats.conf:ro", "nats-2:/data"]
  nats-3:
    <<: *nats
    environment: {<<: *nats-environment, NATS_NAME: nats-3}
    volumes: ["./nats.conf:/etc/nats/nats.conf:ro", "nats-3:/data"]
  postgres:
    image: postgres:15
    restart: unless-stopped
    environment: {POSTGRES_USER: rollcall, POSTGRES_PASSWORD: "${POSTGRES_PASSWORD:?}"}
    volumes: ["postgres:/var/lib/postgresql/data"]
    healthcheck: {test: [CMD, pg_isready, --host, localhost, --username, rollcall], interval: 2s, retries: 30}

volumes: {rollcall-1: {}, rollcall-2: {}, nats-1: {}, nats-2: {}, nats-3: {}, postgres: {}}
