// Package git asks git about a stranger's repository.
//
// A repository's own configuration can name programs to run. So only plumbing
// commands that read the index and the history are used, which start no pager,
// filter, diff driver or signature check, and the settings that would still run
// something or reach a server are overridden.
package git

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

// timeLimit bounds one command, which a named pipe in .git would hold up for ever.
const timeLimit = 5 * time.Minute

// Dir is the absolute path of a folder in a work tree. The paths that its
// methods take and return are slash-separated and start at that folder.
type Dir string

// The reasons for which git has no answer. They hold no path of this machine.
var (
	ErrNotInstalled = errors.New("git is not installed")
	ErrNoRepository = errors.New("the folder is not in a git work tree")
	errPipe         = errors.New("the .git folder holds a named pipe, on which git would wait")
	errOwner        = errors.New("git refuses a repository that belongs to another user (see its setting safe.directory)")
)

// Files returns the tracked files below a folder, those of submodules too, in
// byte order.
func (d Dir) Files(ctx context.Context, folder string) ([]string, error) {
	out, err := d.output(ctx, "ls-files", "-z", "--recurse-submodules", "--", folder)
	if err != nil {
		return nil, err
	}
	files := strings.Split(out, "\x00")
	files = files[:len(files)-1]
	slices.Sort(files)
	return slices.Compact(files), nil // a file with a merge conflict is listed once for each side
}

// Shallow reports whether the history is cut off.
func (d Dir) Shallow(ctx context.Context) bool {
	out, _ := d.output(ctx, "rev-parse", "--is-shallow-repository") // what is no repository is not shallow
	return strings.TrimSpace(out) == "true"
}

func (d Dir) command(ctx context.Context, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(ctx, "git", append([]string{
		"--no-pager", "--literal-pathspecs", "-c", "core.fsmonitor=", "-c", "core.hooksPath=" + os.DevNull,
	}, args...)...)
	cmd.Dir = string(d)
	// Inside a hook, GIT_DIR and its kin would point at another repository.
	cmd.Env = slices.DeleteFunc(os.Environ(), func(variable string) bool {
		return strings.HasPrefix(variable, "GIT_") && !strings.HasPrefix(variable, "GIT_CONFIG_") &&
			!strings.HasPrefix(variable, "GIT_CEILING_")
	})
	// A partial clone fetches what it lacks. Old releases know only the second way to stop that.
	cmd.Env = append(cmd.Env, "GIT_NO_LAZY_FETCH=1", "GIT_ALLOW_PROTOCOL=:", "GIT_OPTIONAL_LOCKS=0", "LC_ALL=C")
	return cmd
}

// holdsPipe looks at the files that git opens first. Deeper ones meet timeLimit.
func (d Dir) holdsPipe() bool {
	dir := filepath.Join(string(d), ".git")
	for _, name := range []string{"", "HEAD", "config", "index", "packed-refs", "commondir", "shallow"} {
		if info, err := os.Stat(filepath.Join(dir, name)); err == nil && !info.IsDir() && !info.Mode().IsRegular() {
			return true
		}
	}
	return false
}

func (d Dir) output(ctx context.Context, args ...string) (string, error) {
	if d == "" {
		return "", ErrNoRepository
	}
	if d.holdsPipe() {
		return "", errPipe
	}
	ctx, cancel := context.WithTimeout(ctx, timeLimit)
	defer cancel()
	out, err := d.command(ctx, args...).Output()
	exit, failed := errors.AsType[*exec.ExitError](err)
	switch {
	case err == nil:
		return string(out), nil
	case ctx.Err() != nil:
		return "", fmt.Errorf("git %s gave no answer within %v", args[0], timeLimit)
	case errors.Is(err, exec.ErrNotFound):
		return "", ErrNotInstalled
	case failed && bytes.Contains(exit.Stderr, []byte("not a git repository")):
		return "", ErrNoRepository
	case failed && bytes.Contains(exit.Stderr, []byte("dubious ownership")):
		return "", errOwner
	}
	return "", fmt.Errorf("git %s fails in this repository", args[0])
}
