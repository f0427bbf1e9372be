package cli

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/rollcall/rollcall/services/rollcall/internal/config"
	"github.com/rollcall/rollcall/services/rollcall/internal/maintenance"
)

func backupCommand(getenv config.Environment) *cobra.Command {
	return toolCommand(getenv, &cobra.Command{
		Use:   "backup FILE",
		Short: "Copy the log to a file, while serving or not",
		Long: "Copy the log to a new file, or to standard output if FILE is -. Servers may stay up.\n\n" +
			"The file is encrypted under the master key, which a restore needs too. Without the key, the file is written in the clear. " +
			"Also keep the ledger of revocations, so that a restore brings no leaver back.",
		Args: cobra.ExactArgs(1),
	}, func(t *maintenance.Tool, ctx context.Context, args []string) error { return t.Backup(ctx, args[0]) })
}

func rebuildCommand(getenv config.Environment) *cobra.Command {
	var discard bool
	cmd := toolCommand(getenv, &cobra.Command{
		Use:   "rebuild",
		Short: "Replay the log into a fresh read model",
		Long: "Replay the log into a second read model, and swap that in once it has caught up.\n\n" +
			"Servers may stay up. They answer from the old one until then.",
		Args: cobra.NoArgs,
	}, func(t *maintenance.Tool, ctx context.Context, _ []string) error {
		return t.Rebuild(ctx, discard)
	})
	cmd.Flags().BoolVar(&discard, "discard-unlogged", false, "go ahead although the read model has events that the log lacks, and lose those for good")
	return cmd
}

func compactCommand(getenv config.Environment) *cobra.Command {
	return toolCommand(getenv, &cobra.Command{
		Use:   "compact",
		Short: "Rewrite the log now, without erased events and superseded bookkeeping",
		Long: "Rewrite each partition's log now, without erased events and superseded bookkeeping.\n\n" +
			"The workers do this by themselves when it is due. It needs room for a second copy of a partition. Servers may stay up.",
		Args: cobra.NoArgs,
	}, func(t *maintenance.Tool, ctx context.Context, _ []string) error { return t.Compact(ctx) })
}

func repairCommand(getenv config.Environment) *cobra.Command {
	var yes bool
	cmd := toolCommand(getenv, &cobra.Command{
		Use:   "repair",
		Short: "Show the event that has stopped a partition, and set it aside",
		Long: "Show the event at which a projector has stopped. If you confirm, the log is rewritten without it.\n\n" +
			"The event is then gone for good, and the audit trail gets a record. Servers may stay up.",
		Args: cobra.NoArgs,
	}, func(t *maintenance.Tool, ctx context.Context, _ []string) error { return t.Repair(ctx, yes) })
	cmd.Flags().BoolVarP(&yes, "yes", "y", false, "set the first such event aside without asking")
	return cmd
}

func restoreCommand(getenv config.Environment) *cobra.Command {
	cmd := toolCommand(getenv, &cobra.Command{
		Use:   "restore FILE",
		Short: "Restore a backup into an empty data directory or NATS account",
		Long: "Check a backup, write it into an empty data directory or NATS account, and rebuild the read model from it.\n\n" +
			"The read model that the database has is replaced. No server may be running on these stores.",
		Args: cobra.ExactArgs(1),
	}, func(t *maintenance.Tool, ctx context.Context, args []string) error { return t.Restore(ctx, args[0]) })
	cmd.Flag("revocations").Usage = "ledger to apply, so that no leaver or revoked credential comes back (default: none)"
	return cmd
}

func salvageCommand(getenv config.Environment) *cobra.Command {
	return toolCommand(getenv, &cobra.Command{
		Use:   "salvage DIR",
		Short: "Export every organization from Postgres, when the log is lost",
		Long: "Export every organization from the read model into a new directory. It needs neither the log nor a server.\n\n" +
			"Each client's users and groups are in a file that `rollcall import` reads. The files hold personal data in the clear.",
		Args: cobra.ExactArgs(1),
	}, func(t *maintenance.Tool, ctx context.Context, args []string) error { return t.Salvage(ctx, args[0]) })
}

func toolCommand(getenv config.Environment, cmd *cobra.Command, run func(t *maintenance.Tool, ctx context.Context, args []string) error) *cobra.Command {
	t := &maintenance.Tool{Getenv: getenv}
	var logs config.Logging
	t.Register(cmd.Flags())
	logs.Register(cmd.Flags(), "warn", "text")
	cmd.RunE = func(cmd *cobra.Command, args []string) (err error) {
		if t.Logger, err = logs.Logger(cmd.ErrOrStderr()); err != nil {
			return err
		}
		t.In, t.Out, t.ErrOut = cmd.InOrStdin(), cmd.OutOrStdout(), cmd.ErrOrStderr()
		defer t.Close()
		return run(t, cmd.Context(), args)
	}
	return cmd
}
