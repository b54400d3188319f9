package git

import (
	"bufio"
	"context"
	"errors"
	"io"
	"maps"
	"slices"
	"strings"
)

// Commit is a commit in the history of HEAD.
type Commit struct {
	ID string
	// Time is the committer's time, in decimal seconds.
	Time    string
	Parents []string
}

var errHistory = errors.New("git cannot read the history, which is damaged or only partly cloned")

// LastChanges returns, for each path that has one, the commit that
// "git rev-list -1 HEAD -- path" names, from one pass over the history.
//
// That command follows a path through a merge into the first parent that has it
// unchanged. So each commit hands the paths that it did not change on to its
// parents, and the pass ends when none is left.
func (d Dir) LastChanges(ctx context.Context, paths []string) (map[string]*Commit, error) {
	commits, err := d.commits(ctx)
	if err != nil || len(commits) == 0 || len(paths) == 0 {
		return nil, err
	}
	ctx, cancel := context.WithTimeout(ctx, timeLimit)
	defer cancel()
	cmd := d.command(ctx, append([]string{
		"diff-tree", "--stdin", "--root", "-r", "-t", "-z", "--name-only", "--relative", "--no-commit-id",
		"--no-renames", "--no-ext-diff", "--no-textconv", "--ignore-submodules=none", "--",
	}, pathspec(paths)...)...)
	cmd.Stdin = strings.NewReader(diffRequests(commits))
	stdout, err := cmd.StdoutPipe()
	if err == nil {
		err = cmd.Start()
	}
	if err != nil {
		return nil, errHistory
	}
	last, err := trace(commits, paths, bufio.NewReaderSize(stdout, 64<<10))
	cancel()
	_ = cmd.Wait() // git is stopped as soon as all is known, and a failure cuts its answers short
	if err != nil {
		return nil, errHistory
	}
	return last, nil
}

// commits lists the history, children before their parents. A repository with
// no commit yet has none.
func (d Dir) commits(ctx context.Context) ([]Commit, error) {
	out, err := d.output(ctx, "rev-list", "--date-order", "--timestamp", "--parents", "--ignore-missing", "HEAD", "--")
	var commits []Commit
	for line := range strings.Lines(out) {
		if fields := strings.Fields(line); len(fields) >= 2 {
			commits = append(commits, Commit{Time: fields[0], ID: fields[1], Parents: fields[2:]})
		}
	}
	return commits, err
}

// pathspec keeps git out of the folders that hold none of the paths.
func pathspec(paths []string) []string {
	const maxFolders = 32
	tops := map[string]bool{}
	for _, name := range paths {
		top, _, _ := strings.Cut(name, "/")
		tops[top] = true
		if len(tops) > maxFolders {
			return nil
		}
	}
	return slices.Sorted(maps.Keys(tops))
}

// endMark follows each answer: diff-tree repeats a line that is no object, and
// no path starts with a slash.
const endMark = "/\n"

// diffRequests asks diff-tree for the changes of each commit against each of its parents.
func diffRequests(commits []Commit) string {
	var text strings.Builder
	for _, c := range commits {
		if len(c.Parents) == 0 {
			text.WriteString(c.ID + "\n" + endMark)
		}
		for _, parent := range c.Parents {
			text.WriteString(c.ID + " " + parent + "\n" + endMark)
		}
	}
	return text.String()
}

type pathSet map[string]struct{}

// trace walks the history from HEAD. Each commit takes the paths that it changed
// against all its parents, and passes the others on.
func trace(commits []Commit, paths []string, answers *bufio.Reader) (map[string]*Commit, error) {
	all := make(pathSet, len(paths))
	for _, name := range paths {
		all[name] = struct{}{}
	}
	last := make(map[string]*Commit, len(paths))
	waiting := map[string]pathSet{commits[0].ID: all}
	for i := 0; i < len(commits) && len(waiting) > 0; i++ {
		c := &commits[i]
		open := waiting[c.ID]
		delete(waiting, c.ID)
		for p := range max(len(c.Parents), 1) {
			changed, err := takeChanged(open, answers)
			if err != nil {
				return nil, err
			}
			if len(c.Parents) > 0 && len(open) > 0 {
				waiting[c.Parents[p]] = union(waiting[c.Parents[p]], open)
			}
			open = changed
		}
		for name := range open {
			last[name] = c
		}
	}
	return last, nil
}

// takeChanged reads one answer, and moves the paths in it out of open.
func takeChanged(open pathSet, answers *bufio.Reader) (pathSet, error) {
	changed := pathSet{}
	for {
		next, err := answers.Peek(len(endMark))
		if err != nil {
			return nil, io.ErrUnexpectedEOF
		}
		if string(next) == endMark {
			_, err := answers.Discard(len(endMark))
			return changed, err
		}
		name, err := answers.ReadString(0)
		if err != nil {
			return nil, err
		}
		name = name[:len(name)-1]
		if _, ok := open[name]; ok {
			delete(open, name)
			changed[name] = struct{}{}
		}
	}
}

// union adds the smaller set to the larger, which keeps the pass near linear.
func union(a, b pathSet) pathSet {
	if len(a) < len(b) {
		a, b = b, a
	}
	maps.Copy(a, b)
	return a
}
