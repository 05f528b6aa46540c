// Command release installs zls and makes the packages. release.mk runs it from
// the root of the repository:
//
//	release install   [-version V] FOLDER
//	release uninstall FOLDER
//	release archive   [-version V] [-o FOLDER] OS/ARCH...
//	release dist      [-version V] [-o FOLDER]
//	release notices   -o FILE [-go PACKAGE -platform OS/ARCH] [NPM_FOLDER...]
package main

import (
	"bytes"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"strings"
)

func main() {
	if err := run(os.Args[1:]); err != nil {
		fmt.Fprintln(os.Stderr, "release:", err)
		os.Exit(1)
	}
}

var errUsage = errors.New("wrong arguments: see `go doc ./internal/tools/release`")

func run(args []string) error {
	if len(args) == 0 {
		return errUsage
	}
	flags := flag.NewFlagSet(args[0], flag.ExitOnError)
	version := flags.String("version", "", "what `zls version` is to say")
	out := flags.String("o", "dist", "where to write")
	goPackage := flags.String("go", "", "the bundled Go program")
	target := flags.String("platform", native().String(), "what the Go program is built for")
	if err := flags.Parse(args[1:]); err != nil {
		return err
	}
	switch command, operands := args[0], flags.Args(); {
	case command == "install" && len(operands) == 1:
		return install(operands[0], *version)
	case command == "uninstall" && len(operands) == 1:
		return uninstall(operands[0])
	case command == "archive":
		return archiveEach(*out, *version, operands)
	case command == "dist" && len(operands) == 0:
		return dist(*out, *version)
	case command == "notices":
		return writeNotices(*out, *goPackage, parsePlatform(*target), operands)
	default:
		return errUsage
	}
}

// A platform is a GOOS and a GOARCH.
type platform struct{ os, arch string }

func native() platform { return platform{runtime.GOOS, runtime.GOARCH} }

func parsePlatform(text string) platform {
	system, arch, _ := strings.Cut(text, "/")
	return platform{system, arch}
}

func (p platform) String() string { return p.os + "/" + p.arch }

func (p platform) executable() string {
	if p.os == "windows" {
		return "zls.exe"
	}
	return "zls"
}

// goTool runs the go command for p and returns its output. Without cgo, a
// binary depends on no C library.
func (p platform) goTool(args ...string) ([]byte, error) {
	cmd := exec.Command("go", args...)
	cmd.Env = append(os.Environ(), "GOOS="+p.os, "GOARCH="+p.arch, "CGO_ENABLED=0")
	var complaints bytes.Buffer
	cmd.Stderr = &complaints
	output, err := cmd.Output()
	if err != nil {
		return nil, fmt.Errorf("go %s for %s: %w\n%s", args[0], p, err, &complaints)
	}
	return output, nil
}

const zlsPackage = "zipperlang/cmd/zls"

// buildZls returns the bytes of the binary.
func (p platform) buildZls(version string) ([]byte, error) {
	scratch, err := os.MkdirTemp("", "zls-build")
	if err != nil {
		return nil, err
	}
	defer func() { _ = os.RemoveAll(scratch) }()
	path := scratch + "/" + p.executable()
	linkerFlags := "-s -w -X 'zipperlang/internal/version.Version=" + version + "'"
	// Go's own stamp needs git, which refuses another user's clone under sudo.
	if _, err := p.goTool("build", "-trimpath", "-buildvcs=false", "-ldflags", linkerFlags, "-o", path, zlsPackage); err != nil {
		return nil, err
	}
	return os.ReadFile(path)
}
