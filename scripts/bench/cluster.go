package main

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"strings"
)

const (
	clusterSize = 3
	natsConfig  = `server_name: %s
listen: %s
http: %s
jetstream {store_dir: %q, sync_interval: always}
cluster {name: bench, listen: %s, no_advertise: true, routes: [nats://%s]}
`
)

// startCluster starts NATS servers that sync every write, and returns their URLs with commas between.
func (b *bench) startCluster(ctx context.Context, name string) (nodes []*server, url string, err error) {
	var clients, monitors, routes [clusterSize]string
	for i := range clusterSize {
		for _, address := range []*string{&clients[i], &monitors[i], &routes[i]} {
			if *address, err = freeAddress(ctx); err != nil {
				return nil, "", err
			}
		}
	}
	for i := range clusterSize {
		node := &server{name: fmt.Sprintf("%s-nats-%d", name, i), address: monitors[i]}
		dir := b.dataDir(node.name)
		config := fmt.Appendf(nil, natsConfig, node.name, clients[i], monitors[i], dir, routes[i], strings.Join(routes[:], ", nats://"))
		if err := os.WriteFile(dir+".conf", config, 0o600); err != nil {
			return nil, "", err
		}
		node.cmd = exec.CommandContext(ctx, b.nats, "-c", dir+".conf")
		if err := b.launch(node); err != nil {
			return nil, "", err
		}
		nodes = append(nodes, node)
	}
	for _, node := range nodes {
		if _, err := b.awaitReady(ctx, node, "/healthz"); err != nil {
			return nil, "", err
		}
	}
	return nodes, "nats://" + strings.Join(clients[:], ",nats://"), nil
}
