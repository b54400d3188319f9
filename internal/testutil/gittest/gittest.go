// Package gittest makes git repositories for tests.
package gittest

import (
	"fmt"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
)

// Repo is a repository in a temporary folder.
type Repo struct {
	Dir  string
	t    testing.TB
	time int
}

// New returns an empty repository on the branch main. The options go to git init.
func New(t testing.TB, options ...string) *Repo {
	t.Helper()
	r := &Repo{Dir: t.TempDir(), t: t}
	r.Run(append([]string{"init", "-q", "-b", "main", "--template="}, options...)...)
	return r
}

// Commit writes files, commits all that has changed, and returns the commit's ID.
// Its time is that many seconds after a fixed moment.
func (r *Repo) Commit(seconds int, files formattest.Files) string {
	r.t.Helper()
	r.time = seconds
	files.WriteTo(r.t, r.Dir)
	r.Run("add", "-A")
	r.Run("commit", "-q", "-m", "change")
	return r.Run("rev-parse", "HEAD")
}

// At returns the repository of a folder, for which it runs git init.
func At(t testing.TB, dir string) *Repo {
	t.Helper()
	r := &Repo{Dir: dir, t: t}
	r.Run("init", "-q", "-b", "main", "--template=")
	return r
}

// Pin puts the commit of a submodule into the index, and fetches nothing.
func (r *Repo) Pin(path, commit string) {
	r.t.Helper()
	r.Run("update-index", "--add", "--cacheinfo", "160000", commit, path)
}

// Run runs git with none of the user's settings, and returns its trimmed output.
func (r *Repo) Run(args ...string) string {
	r.t.Helper()
	return r.Feed("", args...)
}

// Feed is Run with standard input.
func (r *Repo) Feed(input string, args ...string) string {
	r.t.Helper()
	cmd := exec.Command("git", append([]string{"-c", "user.name=t", "-c", "user.email=t@example.org"}, args...)...)
	date := fmt.Sprint(1_600_000_000+r.time, " +0000")
	cmd.Env = slices.DeleteFunc(os.Environ(), func(variable string) bool { return strings.HasPrefix(variable, "GIT_") })
	cmd.Env = append(cmd.Env, "GIT_CONFIG_GLOBAL="+os.DevNull, "GIT_CONFIG_NOSYSTEM=1")
	cmd.Env = append(cmd.Env, "GIT_AUTHOR_DATE="+date, "GIT_COMMITTER_DATE="+date)
	var stderr strings.Builder
	cmd.Dir = r.Dir
	cmd.Stdin = strings.NewReader(input)
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	if err != nil {
		r.t.Fatalf("git %q: %v: %s", args, err, &stderr)
	}
	return strings.TrimSpace(string(out))
}
