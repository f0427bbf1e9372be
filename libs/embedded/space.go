package embedded

import (
	"path/filepath"
	"syscall"
)

// FreeSpace returns how many bytes an ordinary user could still write in a data directory.
// If a store in it has a disk of its own, the fullest counts.
func FreeSpace(dir string) (uint64, error) {
	least, err := freeSpace(dir)
	for _, store := range []string{"nats", "postgres"} {
		if free, err := freeSpace(filepath.Join(dir, store)); err == nil {
			least = min(least, free)
		}
	}
	return least, err
}

func freeSpace(dir string) (uint64, error) {
	var stat syscall.Statfs_t
	err := syscall.Statfs(dir, &stat)
	return stat.Bavail * uint64(stat.Bsize), err //nolint:gosec // Never negative.
}
