package git

import (
	"bytes"
	"cmp"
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
	errOwner        = errors.New("git refuses a repository that belongs to another user " +
		"(see its setting safe.directory)")
)

// Installed reports whether there is a git program to run.
func Installed() bool {
	_, err := exec.LookPath("git")
	return err == nil
}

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

// Submodules returns the commit that the index pins for each submodule below a
// folder, by path. A submodule need not have been fetched. For the submodules of
// a submodule, ask in its folder.
func (d Dir) Submodules(ctx context.Context, folder string) (map[string]string, error) {
	const gitlinkMode = "160000 "
	out, err := d.output(ctx, "ls-files", "-z", "--stage", "--", folder)
	if err != nil {
		return nil, err
	}
	commits := map[string]string{}
	for entry := range strings.SplitSeq(out, "\x00") {
		// An entry is "MODE OBJECT STAGE\tPATH".
		if rest, ok := strings.CutPrefix(entry, gitlinkMode); ok {
			commit, rest, _ := strings.Cut(rest, " ")
			stage, name, _ := strings.Cut(rest, "\t")
			if stage != "0" {
				commit = "" // a merge conflict leaves the commit open
			}
			commits[name] = commit
		}
	}
	return commits, nil
}

// Remote is [Store.Remote], for a repository that lies outside the root.
func (d Dir) Remote(ctx context.Context) string {
	setting := func(key string) string {
		out, _ := d.output(ctx, "config", "--local", "--get-all", key) // git fails for a key that is not set
		first, _, _ := strings.Cut(out, "\n")
		return first
	}
	branch, _ := d.output(ctx, "symbolic-ref", "--short", "HEAD") // and for a detached HEAD
	followed := setting("branch." + strings.TrimSpace(branch) + ".remote")
	return cmp.Or(setting("remote."+followed+".url"), setting("remote.origin.url"))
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
	// Inside a hook, GIT_DIR and similar variables would point at another repository.
	cmd.Env = slices.DeleteFunc(os.Environ(), func(variable string) bool {
		return strings.HasPrefix(variable, "GIT_") && !strings.HasPrefix(variable, "GIT_CONFIG_") &&
			!strings.HasPrefix(variable, "GIT_CEILING_")
	})
	// A partial clone fetches what it lacks. Old releases know only the second way to stop that.
	cmd.Env = append(cmd.Env, "GIT_NO_LAZY_FETCH=1", "GIT_ALLOW_PROTOCOL=:", "GIT_OPTIONAL_LOCKS=0", "LC_ALL=C")
	return cmd
}

// holdsPipe checks the files that git opens first. For any other, timeLimit ends the wait.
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
