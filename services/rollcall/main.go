// Rollcall is a self-hosted, multi-tenant SCIM 2.0 provisioning server.
//
// This is the only package that knows all the roles. Run `rollcall help` for its commands.
package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"strings"
	"syscall"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/rollcall/rollcall/services/rollcall/internal/ctl"
)

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), syscall.SIGINT, syscall.SIGTERM)
	context.AfterFunc(ctx, stop) // A second signal ends the process at once.
	if err := newCommand(os.Getenv).ExecuteContext(ctx); err != nil {
		fmt.Fprintln(os.Stderr, "rollcall:", ctl.Escape(err.Error())+adviceFor(err))
		os.Exit(1)
	}
}

// environment looks up a variable.
type environment func(name string) string

func newCommand(getenv environment) *cobra.Command {
	root := &cobra.Command{
		Use:   "rollcall",
		Short: "A SCIM 2.0 endpoint for each of your customers",
		Long: "Rollcall gives each of your customers a SCIM 2.0 endpoint, and records every change as an event.\n\n" +
			"Every flag is also a variable: --data-dir is ROLLCALL_DATA_DIR. The flag wins.",
		Version:           version(),
		SilenceUsage:      true,
		SilenceErrors:     true,
		PersistentPreRunE: func(cmd *cobra.Command, _ []string) error { return fillFlags(cmd.Flags(), getenv) },
	}
	root.AddGroup(&cobra.Group{ID: "server", Title: "To run the server:"})
	for _, cmd := range []*cobra.Command{
		serveCommand(getenv), doctorCommand(getenv), backupCommand(getenv), restoreCommand(getenv), rebuildCommand(getenv),
		repairCommand(getenv), salvageCommand(getenv), findPostgresCommand(),
	} {
		cmd.GroupID = "server"
		root.AddCommand(cmd)
	}
	root.AddGroup(&cobra.Group{ID: ctl.Group, Title: "For a running server:"})
	root.AddCommand(ctl.Commands(getenv, func(flags *pflag.FlagSet) error { return fillFlags(flags, getenv) })...)
	root.AddCommand(versionCommand())
	return root
}

// fillFlags gives each flag that was left out the value of its variable.
func fillFlags(flags *pflag.FlagSet, getenv environment) (err error) {
	flags.VisitAll(func(flag *pflag.Flag) {
		variable := "ROLLCALL_" + strings.ToUpper(strings.ReplaceAll(flag.Name, "-", "_"))
		if value := getenv(variable); value != "" && !flag.Changed {
			if problem := flags.Set(flag.Name, value); problem != nil {
				err = errors.Join(err, fmt.Errorf("%s: %w", variable, problem))
			}
		}
	})
	return err
}
