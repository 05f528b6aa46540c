package main

import (
	"debug/buildinfo"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
)

func install(folder, version string) error {
	path := filepath.Join(folder, native().executable())
	if isForeign(path) {
		return fmt.Errorf(`%s is not Zipper's (Zig's language server has the same name), so it stays.
Install elsewhere, as in
    make install PREFIX="$HOME/.local/zipper"
and give your editor the full path of the new zls`, path)
	}
	binary, err := native().buildZls(version)
	if err != nil {
		return err
	}
	if err := replaceExecutable(path, binary); errors.Is(err, fs.ErrPermission) {
		return fmt.Errorf("%w\nChoose a folder of your own with PREFIX, or install as root", err)
	} else if err != nil {
		return err
	}
	fmt.Println("Installed", path)
	if os.Getenv("DESTDIR") == "" {
		fmt.Print(pathAdvice(path))
	}
	return nil
}

func uninstall(folder string) error {
	path := filepath.Join(folder, native().executable())
	if isForeign(path) {
		return fmt.Errorf("%s is not Zipper's, so it stays; give the PREFIX that you installed with", path)
	}
	if err := os.Remove(path); errors.Is(err, fs.ErrNotExist) {
		fmt.Println("Nothing is installed at", path)
		return nil
	} else if err != nil {
		return err
	}
	fmt.Println("Removed", path)
	return nil
}

// isForeign reports whether something other than our zls stands at path, be it
// only a broken link. It reads the file, so that no unknown program is run.
func isForeign(path string) bool {
	if _, err := os.Lstat(path); err != nil {
		return false
	}
	info, err := buildinfo.ReadFile(path)
	return err != nil || info.Path != zlsPackage
}

// replaceExecutable renames a new file into place, since an editor may be running the old one.
func replaceExecutable(path string, binary []byte) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		return err
	}
	file, err := os.CreateTemp(filepath.Dir(path), ".zls-")
	if err != nil {
		return err
	}
	defer func() { _ = os.Remove(file.Name()) }()
	_, err = file.Write(binary)
	if err := errors.Join(err, file.Chmod(0o755), file.Close()); err != nil {
		return err
	}
	return os.Rename(file.Name(), path)
}

// pathAdvice says what to do if typing "zls" would not run the one installed.
func pathAdvice(installed string) string {
	folder := filepath.Dir(installed)
	found, err := exec.LookPath("zls")
	switch {
	case err != nil:
		return fmt.Sprintf("%s is not on your PATH: add it.\n", folder)
	case isSameFile(found, installed):
		return ""
	default:
		return fmt.Sprintf("Typing zls runs %s instead: put %s first on your PATH, or use the full path.\n", found, folder)
	}
}

func isSameFile(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(infoA, infoB)
}
