package main

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/spf13/cobra"

	"zipperlang/lang"
)

// A parsedFlag is a flag with a parser of our own, whose errors say what is expected.
type parsedFlag[T any] struct {
	target      *T
	parse       func(string) (T, error)
	placeholder string
}

func (f parsedFlag[T]) Set(text string) (err error) {
	*f.target, err = f.parse(text)
	return err
}

func (f parsedFlag[T]) Type() string { return f.placeholder }

// String is empty because each flag's usage states its default.
func (f parsedFlag[T]) String() string { return "" }

func addFlag[T any](c *cobra.Command, target *T, name, placeholder string, parse func(string) (T, error), usage string) {
	c.Flags().Var(parsedFlag[T]{target, parse, placeholder}, name, usage)
}

func addSetFlag(c *cobra.Command, settings *[]lang.Setting) {
	appendSetting := func(text string) ([]lang.Setting, error) {
		setting, err := lang.ParseSetting(text)
		return append(*settings, setting), err
	}
	addFlag(c, settings, "set", "NAME=VALUE", appendSetting, "override a const, or give a variable its initial value (repeatable)")
}

// addChoiceFlag adds a flag that takes one of some words, and completes them.
func addChoiceFlag[T ~string](c *cobra.Command, target *T, name, usage string, choices ...T) {
	var words []string
	for _, choice := range choices {
		words = append(words, string(choice))
	}
	parse := func(text string) (T, error) {
		if !slices.Contains(words, text) {
			return "", fmt.Errorf("expected one of: %s", strings.Join(words, ", "))
		}
		return T(text), nil
	}
	if *target != "" {
		usage += fmt.Sprintf(" (default %s)", *target)
	}
	addFlag(c, target, name, strings.Join(words, "|"), parse, usage)
	cobra.CheckErr(c.RegisterFlagCompletionFunc(name, cobra.FixedCompletions(words, cobra.ShellCompDirectiveNoFileComp)))
}

// parseCount reads 1000000, 1_000_000 or 1e6.
func parseCount[N int | int64](text string) (N, error) {
	text = strings.ReplaceAll(text, "_", "")
	n, err := strconv.ParseInt(text, 10, 64)
	if f, floatErr := strconv.ParseFloat(text, 64); err != nil && floatErr == nil && f == math.Trunc(f) && math.Abs(f) < math.MaxInt64 {
		n, err = int64(f), nil
	}
	if err != nil || n < 1 || int64(N(n)) != n {
		return 0, errors.New("expected a whole number from 1 up, such as 5000 or 1e6")
	}
	return N(n), nil
}

func parseSeed(text string) (uint64, error) {
	if n, err := strconv.ParseInt(text, 10, 64); err == nil {
		return uint64(n), nil
	}
	seed, err := strconv.ParseUint(text, 10, 64)
	if err != nil {
		return 0, errors.New("expected a whole number of at most 64 bits")
	}
	return seed, nil
}

// Patterns are compiled on first use, since starting is most of a small check's time.
var sizePattern = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^([0-9]+(?:\.[0-9]+)?) ?(?:([kmgt])i?)?b?$`) })

// parseSize reads a number of bytes. K, KB and KiB all mean 1,024, and so on.
func parseSize(text string) (int64, error) {
	if match := sizePattern().FindStringSubmatch(strings.ToLower(text)); match != nil {
		number, err := strconv.ParseFloat(match[1], 64)
		size := math.Ldexp(number, 10*slices.Index([]string{"", "k", "m", "g", "t"}, match[2]))
		if err == nil && size >= 1 && size < math.MaxInt64 {
			return int64(size), nil
		}
	}
	return 0, errors.New("expected a size above zero, such as 512MiB or 4G")
}

// parseDuration reads a Go duration, or a bare number of seconds.
func parseDuration(text string) (time.Duration, error) {
	if _, err := strconv.ParseFloat(text, 64); err == nil {
		text += "s"
	}
	duration, err := time.ParseDuration(text)
	if err != nil || duration <= 0 {
		return 0, errors.New("expected a time above zero, such as 30s or 5m")
	}
	return duration, nil
}
