package embedded

import (
	"errors"
	"fmt"
	"os"
	"syscall"
)

// ErrInUse means that another process has claimed a data directory.
var ErrInUse = errors.New("in use by another rollcall process")

// LockDir claims a data directory. The claim ends with release or with the
// process, however that ends, so it is never stale.
func LockDir(dir string) (release func(), err error) {
	file, err := os.Open(dir)
	if err != nil {
		return nil, err
	}
	locked, err := tryLock(file)
	if err == nil && !locked {
		err = fmt.Errorf("the data directory %s is %w: stop that one, or choose another --data-dir", dir, ErrInUse)
	}
	if err != nil {
		file.Close()
		return nil, err
	}
	return func() {
		_ = syscall.Flock(int(file.Fd()), syscall.LOCK_UN)
		file.Close()
	}, nil
}

func tryLock(file *os.File) (bool, error) {
	err := syscall.Flock(int(file.Fd()), syscall.LOCK_EX|syscall.LOCK_NB)
	if errors.Is(err, syscall.EWOULDBLOCK) {
		return false, nil
	}
	if err != nil {
		return false, fmt.Errorf("locking %s: %w", file.Name(), err)
	}
	return true, nil
}
