package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
)

// replaceFile writes a file beside the one at path and renames it over that one,
// so that a crash or a full disk leaves either the old content or the new.
func replaceFile(path string, data []byte) error {
	path, err := filepath.EvalSymlinks(path)
	if err != nil {
		return err
	}
	info, err := os.Stat(path)
	if err != nil {
		return err
	}
	if !info.Mode().IsRegular() {
		return errors.New("it is not a regular file")
	}
	if err := checkWritable(path, info); err != nil {
		return err
	}
	temporary, err := os.CreateTemp(filepath.Dir(path), ".zls-fmt-*")
	if err != nil {
		return fmt.Errorf("cannot create a file beside it: %w", cause(err))
	}
	err = errors.Join(fill(temporary, data, info), temporary.Close())
	if err == nil {
		err = os.Rename(temporary.Name(), path)
	}
	if err != nil {
		_ = os.Remove(temporary.Name()) // the error that matters is the first
	}
	return err
}

// checkWritable respects the file's permissions, which a rename would not.
func checkWritable(path string, info fs.FileInfo) error {
	if info.Mode().Perm()&0o222 == 0 {
		return errors.New("it is read-only")
	}
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	return file.Close()
}

func fill(file *os.File, data []byte, like fs.FileInfo) error {
	if _, err := file.Write(data); err != nil {
		return err
	}
	copyOwner(file, like)
	if err := file.Chmod(like.Mode()); err != nil {
		return err
	}
	return file.Sync()
}
