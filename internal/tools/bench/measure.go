package main

import (
	"bytes"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"
)

// A bench holds the programs under measurement, built in a scratch directory.
type bench struct {
	runs             int
	dir              string
	zls, probe, wasm string
	wasmLoader       string
	tchecker         string
}

func (b *bench) build() error {
	b.zls, b.probe, b.wasm = filepath.Join(b.dir, "zls"), filepath.Join(b.dir, "probe"), filepath.Join(b.dir, "probe.wasm")
	for _, command := range [][]string{
		{"env", "CGO_ENABLED=0", "go", "build", "-ldflags=-s -w", "-o", b.zls, "./cmd/zls"}, // as it is released
		{"go", "build", "-o", b.probe, "./internal/tools/bench/probe"},
		{"env", "GOOS=js", "GOARCH=wasm", "go", "build", "-o", b.wasm, "./internal/tools/bench/probe"},
	} {
		if output, err := exec.Command(command[0], command[1:]...).CombinedOutput(); err != nil {
			return fmt.Errorf("%s: %w\n%s", strings.Join(command, " "), err, output)
		}
	}
	folder, err := fs.Sub(models, "models")
	if err == nil {
		err = os.CopyFS(b.dir, folder)
	}
	if err != nil {
		return err
	}
	root, err := exec.Command("go", "env", "GOROOT").Output()
	b.wasmLoader = filepath.Join(strings.TrimSpace(string(root)), "lib", "wasm", "wasm_exec_node.js")
	return err
}

func (b *bench) write(name, text string) error {
	return os.WriteFile(filepath.Join(b.dir, name), []byte(text), 0o600)
}

// A sample is one measurement, or the medians of several.
type sample struct {
	time   time.Duration
	memory int64
	output string
}

// A task takes one sample.
type task func() (sample, error)

// command measures a process from start to exit, with its peak resident memory.
// The peak comes from GNU time, since Linux charges a child with the memory of
// the process that forked it. A short process runs again for its time, of which
// GNU time's own start would be a large part.
func (b *bench) command(args ...string) task {
	const short = 200 * time.Millisecond
	return func() (sample, error) {
		peakFile := filepath.Join(b.dir, "peak")
		s, err := b.execute(append([]string{"time", "--quiet", "--format=%M", "--output=" + peakFile}, args...))
		if err == nil && s.time < short {
			s, err = b.execute(args)
		}
		if err != nil {
			return s, err
		}
		peak, err := os.ReadFile(peakFile)
		if err != nil {
			return s, err
		}
		kibibytes, err := strconv.ParseInt(strings.TrimSpace(string(peak)), 10, 64)
		s.memory = kibibytes << 10
		return s, err
	}
}

func (b *bench) execute(args []string) (sample, error) {
	cmd := exec.Command(args[0], args[1:]...)
	// Go's loader for Node refuses a large environment.
	cmd.Dir, cmd.Env = b.dir, []string{"PATH=" + os.Getenv("PATH"), "HOME=" + os.Getenv("HOME")}
	var output bytes.Buffer
	cmd.Stdout, cmd.Stderr = &output, &output
	start := time.Now()
	err := cmd.Run()
	s := sample{time: time.Since(start), output: output.String()}
	if err != nil {
		err = fmt.Errorf("%s: %w\n%s", strings.Join(args, " "), err, s.output)
	}
	return s, err
}

// selfTimed takes the time that the probe reports, which leaves out its start.
func selfTimed(t task) task {
	return func() (sample, error) {
		s, err := t()
		if err == nil {
			_, err = fmt.Sscan(s.output, (*int64)(&s.time))
		}
		return s, err
	}
}

// allocating is selfTimed with the bytes allocated for the memory.
func allocating(t task) task {
	return func() (sample, error) {
		s, err := t()
		if err == nil {
			_, err = fmt.Sscan(s.output, (*int64)(&s.time), &s.memory)
		}
		return s, err
	}
}

// mediansOfSlow is medians of at most three runs, for peers that take many seconds.
func (b *bench) mediansOfSlow(tasks ...task) ([]sample, error) {
	fewer := *b
	fewer.runs = min(b.runs, 3)
	return fewer.medians(tasks...)
}

// medians runs the tasks in turns, so that a busy moment costs them alike.
func (b *bench) medians(tasks ...task) ([]sample, error) {
	medians := make([]sample, len(tasks))
	times, memories := make([][]time.Duration, len(tasks)), make([][]int64, len(tasks))
	for range b.runs {
		for i, t := range tasks {
			s, err := t()
			if err != nil {
				return nil, err
			}
			times[i], memories[i], medians[i].output = append(times[i], s.time), append(memories[i], s.memory), s.output
		}
	}
	for i := range medians {
		slices.Sort(times[i])
		slices.Sort(memories[i])
		medians[i].time, medians[i].memory = times[i][b.runs/2], memories[i][b.runs/2]
	}
	return medians, nil
}
