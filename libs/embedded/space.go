package embedded

import "syscall"

// FreeSpace returns how many bytes an ordinary user could still write below a directory.
func FreeSpace(dir string) (uint64, error) {
	var stat syscall.Statfs_t
	err := syscall.Statfs(dir, &stat)
	return stat.Bavail * uint64(stat.Bsize), err //nolint:gosec // Never negative.
}
