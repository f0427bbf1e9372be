package ctl

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/rollcall/rollcall/services/rollcall/internal/transfer"
)

func (c *cli) importCommand() *cobra.Command {
	var options transfer.Options
	var columns []string
	cmd := c.command(inOrg, "import FILE", "Load users and groups from a SCIM JSON export or a CSV", func(x call) error {
		options.Columns = map[string]string{}
		for _, column := range columns {
			header, attribute, ok := strings.Cut(column, "=")
			if options.Columns[header] = attribute; !ok {
				return fmt.Errorf("--column takes a header and an attribute, such as 'Login=userName', not %q", column)
			}
		}
		return x.runImport(options)
	})
	cmd.Long = cmd.Short + `. FILE may be - for standard input.

Users are matched by userName, and groups by displayName. What the file has is set, and
the rest is left alone: nothing is deleted, and running it twice changes nothing.`
	cmd.ValidArgsFunction = cobra.FixedCompletions([]string{"csv", "tsv", "txt", "json"}, cobra.ShellCompDirectiveFilterFileExt)
	c.clientFlag(cmd, &options.Client, "client that will own them (default: the default one)")
	flags := cmd.Flags()
	flags.BoolVar(&options.DryRun, "dry-run", false, "say what would change, and change nothing")
	flags.StringVar(&options.Encoding, "encoding", "", "code page of a file that is not Unicode, such as windows-1252")
	flags.StringArrayVar(&columns, "column", nil, "what a CSV column holds, such as 'Login=userName', or 'Notes=' to skip it; may be repeated")
	flags.BoolVar(&options.SkipUnknown, "skip-unknown-columns", false, "leave out the CSV columns that are not recognised")
	return cmd
}

func (x call) runImport(options transfer.Options) (err error) {
	var data []byte
	if x.args[0] == "-" {
		data, err = io.ReadAll(x.cmd.InOrStdin())
	} else {
		data, err = os.ReadFile(x.args[0])
	}
	if err != nil {
		return err
	}
	options.Say = func(line string) { fmt.Fprintln(x.cmd.ErrOrStderr(), printable(line)) }
	report, err := transfer.Import(x.ctx(), x.api, data, options)
	if report == nil {
		return err
	}
	if x.json {
		err = errors.Join(err, printJSON(x, report))
	} else {
		printReport(x.cmd.OutOrStdout(), report)
	}
	if err == nil && len(report.Errors) > 0 {
		err = fmt.Errorf("%d of the file's entries have errors; mend them and import the file again", len(report.Errors))
	}
	return err
}

func printReport(out io.Writer, r *transfer.Report) {
	for _, problem := range r.Errors {
		fmt.Fprintln(out, printable(problem.Where+": "+problem.Error))
	}
	if r.DryRun {
		fmt.Fprintln(out, "This was a dry run. An import would have this result:")
	}
	const line = "%s %d created, %d updated, %d unchanged, %d failed\n"
	fmt.Fprintf(out, line, "Users: ", r.Users.Created, r.Users.Updated, r.Users.Unchanged, r.Users.Failed)
	fmt.Fprintf(out, line, "Groups:", r.Groups.Created, r.Groups.Updated, r.Groups.Unchanged, r.Groups.Failed)
	fmt.Fprintf(out, "Memberships: %d added\n", r.Memberships)
}

func (c *cli) exportCommand() *cobra.Command {
	var format, output, client string
	cmd := c.command(inOrg, "export", "Write an organization's users and groups as SCIM JSON or CSV", func(x call) error {
		if format == "" && strings.EqualFold(filepath.Ext(output), ".csv") {
			format = "csv"
		}
		write, known := map[string]func(transfer.Directory, io.Writer) error{
			"json": transfer.Directory.WriteJSON, "csv": transfer.Directory.WriteCSV,
		}[cmp.Or(format, "json")]
		if !known {
			return fmt.Errorf("--format must be json or csv, not %q", format)
		}
		all, err := transfer.Fetch(x.ctx(), x.api, client)
		if err != nil {
			return err
		}
		if output == "" {
			return write(all, x.cmd.OutOrStdout())
		}
		file, err := os.OpenFile(output, os.O_WRONLY|os.O_CREATE|os.O_TRUNC, 0o600)
		if err != nil {
			return err
		}
		return errors.Join(write(all, file), file.Close())
	})
	c.clientFlag(cmd, &client, "only this client's")
	cmd.Flags().StringVar(&format, "format", "", "json, which holds every attribute, or csv (default: json, or csv if --output ends in .csv)")
	cmd.Flags().StringVarP(&output, "output", "o", "", "file to write (default: standard output)")
	return cmd
}
