// Zls runs, draws, checks, exports and formats Zipper programs, and is their
// language server. "zls help" lists its commands.
package main

import (
	"fmt"
	"os"
	"os/signal"
	"syscall"

	"github.com/spf13/cobra"

	"zipperlang/cmd/zls/internal/report"
	"zipperlang/internal/version"
)

func main() {
	// A reader that leaves early, as head does, must not change the exit status.
	signal.Ignore(syscall.SIGPIPE)
	os.Exit(int(execute(os.Args[1:])))
}

// A status is an exit status.
type status int

const (
	statusOK       status = 0
	statusAtFault  status = 1
	statusBadInput status = 2
	statusLimit    status = 3
)

// statusRank orders statuses for a command that has several files: what must be
// mended first counts most.
var statusRank = [...]int{statusOK: 0, statusLimit: 1, statusAtFault: 2, statusBadInput: 3}

// An app is one invocation. Commands report to it and go on with their next
// file; an error that a command returns is a mistake of usage.
type app struct {
	stdout *output
	status status
}

func (a *app) raise(s status) {
	if statusRank[s] > statusRank[a.status] {
		a.status = s
	}
}

// fail reports what kept zls from doing its work.
func (a *app) fail(format string, args ...any) {
	fmt.Fprintln(os.Stderr, report.Printable(fmt.Sprintf(format, args...)))
	a.raise(statusBadInput)
}

func execute(args []string) status {
	a := &app{stdout: &output{file: os.Stdout}}
	root := a.rootCommand()
	root.SetArgs(args)
	root.SetOut(a.stdout)
	if command, err := root.ExecuteC(); err != nil {
		a.fail("%s: %v", command.CommandPath(), err)
		fmt.Fprintf(os.Stderr, "See '%s --help'.\n", command.CommandPath())
	}
	if err := a.stdout.failure(); err != nil {
		a.fail("zls: cannot write the output: %v", cause(err))
	}
	return a.status
}

func (a *app) printVersion(*cobra.Command, []string) { fmt.Fprintln(a.stdout, version.Line()) }

func (a *app) rootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:   "zls",
		Short: "See what a Zipper program does",
		Long: `Zls runs, draws and checks Zipper programs. Without a command it is their language server.

Exit status: 0 finished or safe, 1 the program is at fault, 2 bad input or usage,
3 a limit ended it first.`,
		Example: `  zls run examples/gcd.zl --trace
  zls check examples/lost-update.zl --set N=3`,
		Args:                       unknownCommand,
		SuggestionsMinimumDistance: 2,
		SilenceErrors:              true,
		SilenceUsage:               true,
	}
	a.makeServer(root)
	// Cobra's own flag needs a template, which stops the linker from dropping unused methods.
	wantsVersion := root.Flags().BoolP("version", "v", false, "print which build this is")
	root.Run = func(c *cobra.Command, args []string) {
		if *wantsVersion {
			a.printVersion(c, args)
		} else {
			a.serve(c, args)
		}
	}
	root.SetFlagErrorFunc(suggestFlag)
	cobra.EnableCommandSorting = false
	root.AddCommand(a.runCommand(), a.checkCommand(), a.graphCommand(), a.exportCommand(), a.fmtCommand(), a.serveCommand(), a.dapCommand(), &cobra.Command{
		Use:   "version",
		Short: "Print which build this is",
		Args:  noArguments,
		Run:   a.printVersion,
	})
	root.InitDefaultHelpCmd()
	if help, _, err := root.Find([]string{"help"}); err == nil {
		help.Args = knownTopic
	}
	return root
}
