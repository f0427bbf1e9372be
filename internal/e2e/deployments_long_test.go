//go:build long

package e2e

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	apps "k8s.io/api/apps/v1"
	core "k8s.io/api/core/v1"
	policy "k8s.io/api/policy/v1"
	"sigs.k8s.io/yaml"
)

func TestDeployedAlertsPassPromtool(t *testing.T) {
	matches(t, succeeds(t, exec.Command("promtool", "check", "rules", "../../deployments/alerts.yaml")), `SUCCESS: \d+ rules`)
	fails(t, exec.Command("promtool", "check", "rules", fileWith(t, strings.Replace(textOf("deployments/alerts.yaml"), "absent(", "absent((", 1))), "FAILED")
}

// systemd-analyze only warns of most mistakes, so any output is one.
func TestDeployedUnitPassesSystemdAnalyze(t *testing.T) {
	verify := func(unit string) string {
		file := filepath.Join(t.TempDir(), "rollcall.service")
		check(t, os.WriteFile(file, []byte(strings.Replace(unit, "/usr/local/bin/rollcall", binary, 1)), 0o600))
		return succeeds(t, exec.Command("systemd-analyze", "verify", file))
	}
	unit := textOf("deployments/rollcall.service")
	same(t, verify(unit), "")
	matches(t, verify(strings.Replace(unit, "KillMode", "KilMode", 1)), "KilMode")
}

func TestDeployedManifestsFitTheKubernetesTypes(t *testing.T) {
	decode := func(manifest string) error {
		kind := found(manifest, `(?m)^apiVersion: (.*\nkind: .*)`)[0]
		return yaml.UnmarshalStrict([]byte(manifest), map[string]any{
			"v1\nkind: ConfigMap": &core.ConfigMap{}, "v1\nkind: Service": &core.Service{}, "apps/v1\nkind: Deployment": &apps.Deployment{},
			"apps/v1\nkind: StatefulSet": &apps.StatefulSet{}, "policy/v1\nkind: PodDisruptionBudget": &policy.PodDisruptionBudget{},
		}[kind])
	}
	for manifest := range strings.SplitSeq(textOf("deployments/kubernetes.yaml"), "\n---\n") {
		check(t, decode(manifest))
		same(t, decode(strings.Replace(manifest, "metadata: {name", "metadata: {title", 1)) != nil, true)
	}
}
