package licensed

import (
	"context"

	"github.com/manifest2sbom/manifest2sbom/internal/safeio/git"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/parse"
)

// The version strategies.
const (
	byCommit   = "git"
	byContents = "contents"
)

// readStrategy returns the strategy that licensed uses. Its default depends on whether
// git is installed. In a checkout the default stays git, since the cache was made with it.
func readStrategy(n parse.Node, inGit bool) string {
	strategy := n.Text()
	if strategy == byCommit || strategy == byContents {
		return strategy
	}
	if strategy != "" {
		n.Warnf("bad-value", "licensed takes the version strategy %q for its default; write git or contents", strategy)
	}
	if !inGit && !git.Installed() {
		n.Warnf("no-git", "git is not installed, so the versions are hashes of the files and not commits; "+
			"set version_strategy: contents to have them on every machine")
		return byContents
	}
	return byCommit
}

// history is the last commit of each file of a manifest.
type history struct {
	last    map[string]*git.Commit
	shallow bool
	err     error
}

// readHistory may run beside the reading of the files: it reports nothing itself.
func (m *manifest) readHistory(ctx context.Context) history {
	var paths []string
	for _, p := range m.packages {
		paths = append(paths, below(m.repoDir, p.files)...)
	}
	last, err := m.repo.LastChanges(ctx, paths)
	for _, commit := range last {
		if len(commit.Parents) == 0 {
			return history{last: last, shallow: m.repo.Shallow(ctx)}
		}
	}
	return history{last: last, err: err}
}

// commitOf returns the latest of the last commits of some files, or nil. As in
// licensed, times are compared as text, and of equal ones the first file's wins.
func (h history) commitOf(files []string) *git.Commit {
	var latest *git.Commit
	for _, name := range files {
		if commit := h.last[name]; commit != nil && (latest == nil || commit.Time > latest.Time) {
			latest = commit
		}
	}
	return latest
}
