package main

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"
	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

func unknownCommand(root *cobra.Command, args []string) error {
	if len(args) == 0 {
		return nil
	}
	message := fmt.Sprintf("unknown command %q", args[0])
	if info, err := os.Stat(args[0]); err == nil && !info.IsDir() {
		message += fmt.Sprintf("; for a file, try 'zls run %[1]s' or 'zls check %[1]s'", args[0])
	} else if similar := root.SuggestionsFor(args[0]); len(similar) > 0 {
		message += fmt.Sprintf("; did you mean %q?", similar[0])
	}
	return errors.New(message)
}

func knownTopic(help *cobra.Command, args []string) error {
	if topic, _, err := help.Root().Find(args); err == nil && topic != help.Root() {
		return nil
	}
	return unknownCommand(help.Root(), args)
}

// suggestFlag adds the nearest flag to the error for one that is misspelt or has a single dash.
func suggestFlag(command *cobra.Command, err error) error {
	unknown, isUnknown := errors.AsType[*pflag.NotExistError](err)
	if !isUnknown {
		return err
	}
	name, typed := unknown.GetSpecifiedName(), "--"+unknown.GetSpecifiedName()
	if letters := unknown.GetSpecifiedShortnames(); letters != "" {
		name, _, _ = strings.Cut(letters, "=")
		typed = "-" + name
	}
	advice, nearest := "", 1+len(name)/3
	command.Flags().VisitAll(func(flag *pflag.Flag) {
		distance := levenshtein.ComputeDistance(name, flag.Name)
		if strings.HasPrefix(flag.Name, name) {
			distance = min(distance, 1)
		}
		if distance < nearest {
			advice, nearest = "; did you mean --"+flag.Name+"?", distance
		}
	})
	return fmt.Errorf("unknown flag %s%s", typed, advice)
}

func noArguments(_ *cobra.Command, args []string) error {
	if len(args) > 0 {
		return fmt.Errorf("takes no argument, but got %q", args[0])
	}
	return nil
}

func oneFile(command *cobra.Command, paths []string) error {
	if len(paths) > 1 {
		return fmt.Errorf("takes one FILE, not %d", len(paths))
	}
	return someFiles(command, paths)
}

func someFiles(_ *cobra.Command, paths []string) error {
	if len(paths) == 0 {
		return errors.New("needs a FILE, or - for standard input")
	}
	if first := slices.Index(paths, stdinPath); first >= 0 && slices.Contains(paths[first+1:], stdinPath) {
		return errors.New("standard input can be read only once")
	}
	return nil
}

func completeFiles(*cobra.Command, []string, string) ([]cobra.Completion, cobra.ShellCompDirective) {
	return []cobra.Completion{"zl"}, cobra.ShellCompDirectiveFilterFileExt
}
