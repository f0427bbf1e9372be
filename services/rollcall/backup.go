package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"time"

	"github.com/spf13/cobra"

	"github.com/rollcall/rollcall/libs/directory"
	"github.com/rollcall/rollcall/libs/eventlog"
	"github.com/rollcall/rollcall/libs/secrets"
)

func backupCommand(getenv environment) *cobra.Command {
	return toolCommand(getenv, &cobra.Command{
		Use:   "backup FILE",
		Short: "Copy the log to a file, while serving or not",
		Long: "Copy the log to a new file, or to standard output if FILE is -. Servers may stay up.\n\n" +
			"The file and the master key are all that a restore needs. The key is not in it; personal data is.",
		Args: cobra.ExactArgs(1),
	}, (*tool).backup)
}

func (t *tool) backup(ctx context.Context, args []string) (err error) {
	if err := t.openExistingLog(ctx); err != nil {
		return err
	}
	if err := t.verifyIfReachable(ctx); err != nil {
		return err
	}
	var b eventlog.Backup
	write := func(out io.Writer) (err error) {
		b, err = t.streams.WriteBackup(ctx, t.events, out)
		return err
	}
	if args[0] == "-" {
		err = write(t.cmd.OutOrStdout())
	} else if err = secrets.CreateWhole(args[0], write); errors.Is(err, fs.ErrExist) {
		err = fmt.Errorf("%s exists already, and a backup overwrites nothing", args[0])
	}
	if err == nil {
		fmt.Fprintf(t.cmd.ErrOrStderr(), "Backed up %d events. Keep the master key too, and elsewhere.\n", b.Messages)
	}
	return err
}

// verifyIfReachable compares the log with the read model, since NATS can lose the end of a stream without a trace. A backup needs no Postgres, though.
func (t *tool) verifyIfReachable(ctx context.Context) error {
	if !t.hasDatabase() {
		return nil
	}
	err := t.openModel(ctx)
	if err == nil {
		err = t.verify(ctx)
	}
	if err != nil && !errors.Is(err, eventlog.ErrDiverged) {
		t.warn("the log could not be compared with the read model, so a lost end may go unnoticed: %v", err)
		return nil
	}
	return err
}

func restoreCommand(getenv environment) *cobra.Command {
	return toolCommand(getenv, &cobra.Command{
		Use:   "restore FILE",
		Short: "Restore a backup into an empty data directory or NATS account",
		Long: "Check a backup, write it into an empty data directory or NATS account, and rebuild the read model from it.\n\n" +
			"No server may be running on these stores.",
		Args: cobra.ExactArgs(1),
	}, (*tool).restore)
}

var errBadBackup = errors.New("cannot be restored")

func (t *tool) restore(ctx context.Context, args []string) error {
	if info, err := os.Stat(args[0]); args[0] == "-" || (err == nil && !info.Mode().IsRegular()) {
		return errors.New("a restore needs a regular file, because it reads the backup twice")
	}
	file, err := os.Open(args[0])
	if err != nil {
		return err
	}
	defer file.Close()
	b, err := eventlog.CheckBackup(file)
	if _, seekErr := file.Seek(0, io.SeekStart); err != nil || seekErr != nil {
		return fmt.Errorf("%s %w: %w", args[0], errBadBackup, cmp.Or(err, seekErr))
	}
	_, keyErr := unlock(t.getenv, t.dataDir, b.MasterKey)
	if keyErr != nil && !errors.Is(keyErr, errNoMasterKey) {
		return keyErr
	}
	if t.embedsAny() {
		if err := t.lock(); err != nil {
			return err
		}
	}
	// Both stores are reached before either is changed.
	if err := cmp.Or(t.connectNATS(), t.openModel(ctx)); err != nil {
		return err
	}
	if err := eventlog.Restore(ctx, t.conn, eventlog.PublicConfig{Conn: t.events, Replicas: t.replicas}, b, file); err != nil {
		return err
	}
	t.say("Restored the log as it was at %s. The feed ends at %s.", b.Time.Format(time.RFC3339), directory.CursorAt(b.Heads...).Text())
	if t.streams, err = eventlog.Open(ctx, t.conn, eventlog.Config{}); err == nil {
		err = t.rebuild(ctx)
	}
	if err == nil {
		err = t.model.Requests.Clear(ctx)
	}
	if err != nil {
		return fmt.Errorf("%w; the log is restored, so finish with `rollcall rebuild`", err)
	}
	if keyErr != nil {
		t.say("Before you serve, set %s to the key of that time, or copy %s into %s.", masterKeyVariable, masterKeyFile, t.dataDir)
	}
	return nil
}
