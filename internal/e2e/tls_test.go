package e2e

import (
	"crypto/ecdsa"
	"crypto/elliptic"
	"crypto/rand"
	"crypto/tls"
	"crypto/x509"
	"crypto/x509/pkix"
	"encoding/pem"
	"fmt"
	"net"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
	"github.com/nats-io/nkeys"

	"github.com/rollcall/rollcall/internal/teststore"
)

// writeCertificate writes one for loopback that is its own authority, and returns a pool that trusts it.
func writeCertificate(t *testing.T, certificate, key string) *x509.CertPool {
	private := must(ecdsa.GenerateKey(elliptic.P256(), rand.Reader))
	template := &x509.Certificate{
		Subject: pkix.Name{CommonName: unique()}, IPAddresses: []net.IP{net.IPv4(127, 0, 0, 1)}, NotAfter: time.Now().Add(time.Hour),
		IsCA: true, BasicConstraintsValid: true,
	}
	der := must(x509.CreateCertificate(rand.Reader, template, template, private.Public(), private))
	check(t, os.WriteFile(certificate, pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: der}), 0o600))
	check(t, os.WriteFile(key, pem.EncodeToMemory(&pem.Block{Type: "PRIVATE KEY", Bytes: must(x509.MarshalPKCS8PrivateKey(private))}), 0o600))
	pool := x509.NewCertPool()
	pool.AddCert(must(x509.ParseCertificate(der)))
	return pool
}

func TestIngressServesTLSAndTakesARenewedCertificate(t *testing.T) {
	t.Parallel()
	flags, _ := externalStores(t)
	certificate, key := fileWith(t, ""), fileWith(t, "")
	flags = append(flags, "--tls-cert", certificate, "--tls-key", key)
	fails(t, serveCommand(flags...), "--tls-cert")
	first := writeCertificate(t, certificate, key)
	server := serve(t, flags...)
	reachable := func(pool *x509.CertPool) bool {
		transport := &http.Transport{TLSClientConfig: &tls.Config{RootCAs: pool}, ForceAttemptHTTP2: true}
		defer transport.CloseIdleConnections()
		response, err := (&http.Client{Transport: transport}).Get(server.url + "/healthz")
		return err == nil && response.Body.Close() == nil && response.StatusCode == http.StatusOK
	}
	same(t, reachable(first), true)
	second := writeCertificate(t, certificate, key)
	same(t, []bool{reachable(first), reachable(second)}, []bool{false, true})

	speaks := func(version uint16, suites ...uint16) bool {
		dialer := tls.Dialer{Config: &tls.Config{RootCAs: second, MinVersion: version, MaxVersion: version, CipherSuites: suites}}
		conn, err := dialer.DialContext(t.Context(), "tcp", strings.TrimPrefix(server.url, "https://"))
		return err == nil && conn.Close() == nil
	}
	same(t, []bool{speaks(tls.VersionTLS11), speaks(tls.VersionTLS13)}, []bool{false, true})
	for _, suite := range []uint16{tls.TLS_ECDHE_ECDSA_WITH_AES_128_GCM_SHA256, tls.TLS_ECDHE_ECDSA_WITH_AES_256_GCM_SHA384} {
		same(t, speaks(tls.VersionTLS12, suite), true)
	}
}

func TestEventsListenerRequiresTLSOnceItHasACertificate(t *testing.T) {
	t.Parallel()
	certificate, key := fileWith(t, ""), fileWith(t, "")
	stores := []string{"--data-dir", t.TempDir(), "--database-url", teststore.Database(t)}
	flags := append([]string{"--events-listen", "127.0.0.1:0", "--events-tls-cert", certificate, "--events-tls-key", key}, stores...)
	fails(t, serveCommand(flags...), "--events-tls-cert")
	writeCertificate(t, certificate, key)
	o := orgOn(t, serve(t, flags...))
	address, user := o.server.await(t, `"address":"([^"]+)"`)[1], nats.UserInfo("integrator", eventsPassword)
	if _, err := nats.Connect(address, user); err == nil {
		t.Error("a client that does not trust the certificate got in")
	}
	writeCertificate(t, certificate, key)
	conn := must(nats.Connect(address, user, nats.RootCAs(certificate)))
	defer conn.Close()
	same(t, conn.TLSRequired(), true)
	must(must(jetstream.New(conn)).Stream(t.Context(), "EVENTS"))
	succeeds(t, command(append([]string{"backup", filepath.Join(t.TempDir(), "backup")}, stores...)...))
}

func TestNATSIsReachedWithTLSAndCredentials(t *testing.T) {
	t.Parallel()
	certificate, key, user := fileWith(t, ""), fileWith(t, ""), must(nkeys.CreateUser())
	writeCertificate(t, certificate, key)
	server := newNATS(t, "secure", "", fmt.Sprintf("tls {cert_file: %q, key_file: %q, ca_file: %[1]q, verify: true}\nauthorization {users: [{nkey: %[3]s}]}",
		certificate, key, must(user.PublicKey())))
	flags := []string{"--nats-url", "tls://" + server.address, "--database-url", teststore.Database(t), "--nats-ca", certificate, "--nats-cert", certificate, "--nats-key", key}
	fails(t, serveCommand(flags...), "Authorization Violation")
	flags = append(flags, "--nats-creds", fileWith(t, string(must(user.Seed()))))
	orgOn(t, serve(t, flags...)).user(``)
	fails(t, command(append([]string{"doctor", "--nats-monitor-urls", "http://" + server.monitor}, flags...)...), "set sync_interval: always")
}

func TestOnlyATrustedProxyIsBelieved(t *testing.T) {
	t.Parallel()
	flags, _ := externalStores(t)
	for server, want := range map[*process]string{shared: "127.0.0.1", serve(t, append(flags, "--trusted-proxies", "127.0.0.1,10.0.0.0/8")...): "192.0.2.2"} {
		id := adminOf(t, server).with("X-Forwarded-For", "192.0.2.1, 192.0.2.2, 10.0.0.1").query("/orgs").header.Get("X-Request-Id")
		same(t, server.await(t, id+`.*"remote":"([^"]*)"`)[1], want)
	}
}
