// Bench runs Zipper and its peers in turns, and prints medians and ratios as
// Markdown. Run it from the repository's root, with "make bench".
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"regexp"
)

func main() {
	runs := flag.Int("runs", 5, "runs of each command; the median is reported")
	only := flag.String("only", ".*", "regular expression for the parts to run: "+
		"default, large, abstraction, starvation, reductions, overhead, rumur, timed, wasm, loop, translate, scaling")
	tchecker := flag.String("tchecker", "", "the absolute path of TChecker's tck-reach, for the part \"timed\"")
	flag.Parse()
	log.SetFlags(0)
	if err := run(&bench{runs: *runs, tchecker: *tchecker}, *only); err != nil {
		log.Fatal("bench: ", err)
	}
}

func run(b *bench, only string) (err error) {
	selected, err := regexp.Compile("^(" + only + ")$")
	if err != nil {
		return err
	}
	if b.dir, err = os.MkdirTemp("", "zipper-bench"); err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(b.dir) }()
	if err := b.build(); err != nil {
		return err
	}
	for _, part := range []struct {
		name string
		run  func() error
	}{
		{"default", b.defaultSizes}, {"large", b.largeSizes}, {"abstraction", b.abstraction}, {"starvation", b.starvation},
		{"reductions", b.reductions}, {"overhead", b.overhead}, {"rumur", b.rumur}, {"timed", b.timed}, {"wasm", b.webAssembly},
		{"loop", b.countingLoop}, {"translate", b.translation}, {"scaling", b.scaling},
	} {
		if !selected.MatchString(part.name) {
			continue
		}
		if err := part.run(); err != nil {
			return fmt.Errorf("%s: %w", part.name, err)
		}
	}
	return nil
}
