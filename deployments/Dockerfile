# From the repository's root: docker build -f deployments/Dockerfile -t rollcall .
FROM golang:1.26-bookworm AS build
WORKDIR /src
ENV CGO_ENABLED=0 GOWORK=off
COPY go.mod go.sum ./
RUN go mod download
COPY . .
ARG VERSION=dev
RUN go build -trimpath -ldflags "-s -w -X main.release=$VERSION" -o /rollcall ./services/rollcall

# Postgres's programs are for the embedded stores. With a database of your own they go unused.
FROM debian:bookworm-slim
RUN apt-get update \
 && apt-get install -y --no-install-recommends ca-certificates postgresql-15 \
 && rm -rf /var/lib/apt/lists/* /var/lib/postgresql/15 \
 && useradd --uid 10001 --user-group --no-create-home rollcall \
 && install -d -o rollcall -g rollcall -m 700 /data
COPY --from=build /rollcall /usr/local/bin/rollcall
USER 10001:10001
ENV ROLLCALL_DATA_DIR=/data ROLLCALL_LISTEN=0.0.0.0:8080
VOLUME /data
EXPOSE 8080
ENTRYPOINT ["rollcall"]
CMD ["serve"]
