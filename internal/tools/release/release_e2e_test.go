//go:build e2e

package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// attempt runs a command in dir, and returns all that it prints and its exit status.
func attempt(t *testing.T, dir string, command ...string) (string, int) {
	t.Helper()
	cmd := exec.Command(command[0], command[1:]...)
	cmd.Dir = dir
	output, err := cmd.CombinedOutput()
	if cmd.ProcessState == nil {
		t.Fatal(err)
	}
	return string(output), cmd.ProcessState.ExitCode()
}

func expect(t *testing.T, status int, text, dir string, command ...string) {
	t.Helper()
	if output, got := attempt(t, dir, command...); got != status || !strings.Contains(output, text) {
		t.Fatalf("%q: want status %d and %q, got %d and\n%s", command, status, text, got, output)
	}
}

func TestE2ETheArchiveWorksOutsideTheCheckout(t *testing.T) {
	dir := t.TempDir()
	expect(t, 0, "Wrote", "../../..", "go", "run", "./internal/tools/release", "archive", "-version", "v9.8.7", "-o", dir)
	expect(t, 0, "", dir, "tar", "-xf", native().archiveName())
	unpacked := filepath.Join(dir, strings.TrimSuffix(native().archiveName(), ".tar.gz"))

	expect(t, 0, "v9.8.7", unpacked, "./zls", "version")
	expect(t, 0, "finished after", unpacked, "./zls", "run", "examples/gcd.zl")
	expect(t, 0, "safe, 60 states", unpacked, "./zls", "check", "examples/peterson.zl")
	expect(t, 1, "assertion fails", unpacked, "./zls", "check", "examples/lost-update.zl")
	expect(t, 0, "github.com/spf13/cobra", unpacked, "cat", noticesName)
}

func TestE2EInstallFromAClone(t *testing.T) {
	checkout, err := filepath.Abs("../../..")
	if err != nil {
		t.Fatal(err)
	}
	clone, prefix := filepath.Join(t.TempDir(), "a clone"), filepath.Join(t.TempDir(), "a prefix")
	expect(t, 0, "", ".", "git", "clone", "--quiet", "--depth=1", "file://"+checkout, clone)
	build, _ := attempt(t, clone, "git", "describe", "--tags", "--always")
	zls := filepath.Join(prefix, "bin", "zls")

	expect(t, 0, "Installed "+zls, clone, "make", "install", "PREFIX="+prefix)
	expect(t, 0, strings.TrimSpace(build), prefix, zls, "version")
	expect(t, 0, "Installed "+zls, clone, "make", "install", "PREFIX="+prefix, "VERSION=v9.8.7")
	expect(t, 0, "v9.8.7", prefix, zls, "version")
	expect(t, 0, "Removed "+zls, clone, "make", "uninstall", "PREFIX="+prefix)
	expect(t, 0, "Nothing is installed", clone, "make", "uninstall", "PREFIX="+prefix)

	if err := os.WriteFile(zls, []byte("#!/bin/sh\necho Zig\n"), 0o755); err != nil {
		t.Fatal(err)
	}
	for _, target := range []string{"install", "uninstall"} {
		expect(t, 2, "is not Zipper's", clone, "make", target, "PREFIX="+prefix)
		expect(t, 0, "Zig", prefix, zls)
	}
}
