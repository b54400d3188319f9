package main

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
)

// Whatever changes the result by being unreadable is named as unreadable.
func TestNothingUnreadablePassesForAbsent(t *testing.T) {
	for _, name := range []string{
		"ortproject-monorepo", "sysand-locked", "sysand-workspace", "builder-locations",
		"licensed-basic", "licensed-cache", "qompoter-locked", "qompoter-repository",
	} {
		t.Run(name, func(t *testing.T) {
			args := goldenCases(t, name)[0].enter(t)
			clean := executeWithoutPrivilege(t, args)
			if clean.code != exitDone {
				t.Fatal(clean.stderr)
			}
			err := filepath.Walk(".", func(path string, info fs.FileInfo, err error) error {
				if err != nil || path == "." {
					return err
				}
				if err := os.Chmod(path, 0); err != nil {
					return err
				}
				got := executeWithoutPrivilege(t, args)
				if got.stdout != clean.stdout && !strings.Contains(got.stderr, "permission denied") {
					t.Errorf("without %s: %s", path, got.stderr)
				}
				return os.Chmod(path, info.Mode())
			})
			if err != nil {
				t.Fatal(err)
			}
		})
	}
}

// executeWithoutPrivilege needs another user if this one is root, who may read anything.
func executeWithoutPrivilege(t *testing.T, args []string) outcome {
	t.Helper()
	if os.Geteuid() == 0 {
		const nobody = 65534
		here, err := os.Getwd()
		err = errors.Join(err, os.Chmod(filepath.Dir(here), 0o755), os.Chmod(filepath.Join(here, "../.."), 0o755))
		if err != nil {
			t.Fatal(err)
		}
		if err := syscall.Seteuid(nobody); err != nil {
			t.Skipf("root cannot become another user: %v", err)
		}
		defer func() {
			if err := syscall.Seteuid(0); err != nil {
				t.Fatal(err)
			}
		}()
	}
	if _, err := os.Stat(os.Getenv("PWD")); err != nil {
		t.Skipf("the temporary folder is closed to other users: %v", err)
	}
	return execute(t, "", args...)
}
