// Package cli defines the commands of the binary and their flags. Each command calls one function of another package.
package cli

import (
	"context"
	"errors"
	"fmt"
	"os"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/rollcall/rollcall/services/rollcall/internal/config"
	"github.com/rollcall/rollcall/services/rollcall/internal/ctl"
	"github.com/rollcall/rollcall/services/rollcall/internal/stores"
)

// Execute runs the command that the process's arguments name, and returns the exit status.
func Execute(ctx context.Context, getenv config.Environment, version string) int {
	if err := newCommand(getenv, version).ExecuteContext(ctx); err != nil {
		fmt.Fprintln(os.Stderr, "rollcall:", ctl.Escape(err.Error())+stores.AdviceFor(err))
		return 1
	}
	return 0
}

func newCommand(getenv config.Environment, version string) *cobra.Command {
	root := &cobra.Command{
		Use:   "rollcall",
		Short: "A SCIM 2.0 endpoint for each of your customers",
		Long: "Rollcall gives each of your customers a SCIM 2.0 endpoint, and records every change as an event.\n\n" +
			"Every flag is also a variable: --data-dir is ROLLCALL_DATA_DIR. The flag wins.",
		Version:           version,
		SilenceUsage:      true,
		SilenceErrors:     true,
		PersistentPreRunE: func(cmd *cobra.Command, _ []string) error { return fillFlags(cmd.Flags(), getenv) },
	}
	root.AddGroup(&cobra.Group{ID: "server", Title: "To run the server:"})
	for _, cmd := range []*cobra.Command{
		serveCommand(getenv, version), doctorCommand(getenv, version), backupCommand(getenv), restoreCommand(getenv), rebuildCommand(getenv),
		compactCommand(getenv), repairCommand(getenv), salvageCommand(getenv), findPostgresCommand(),
	} {
		cmd.GroupID = "server"
		root.AddCommand(cmd)
	}
	root.AddGroup(&cobra.Group{ID: ctl.Group, Title: "For a running server:"})
	root.AddCommand(ctl.Commands(getenv, func(flags *pflag.FlagSet) error { return fillFlags(flags, getenv) })...)
	root.AddCommand(versionCommand(version))
	return root
}

// fillFlags gives each flag that was left out the value of its variable.
func fillFlags(flags *pflag.FlagSet, getenv config.Environment) (err error) {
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
