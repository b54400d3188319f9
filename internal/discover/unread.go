package discover

import (
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/discover/ownership"
	"github.com/manifest2sbom/manifest2sbom/internal/discover/scanned"
	"github.com/manifest2sbom/manifest2sbom/internal/safeio/rootfs"
)

// noteUnread records a scanner's manifest that a search of dir has passed, unless it is a dependency's.
func (f *finder) noteUnread(root *rootfs.FS, dir, named, file string) {
	if scanned.IsVendored(strings.TrimPrefix(file, dir+"/")) {
		return
	}
	if f.isUnread[filepath.Join(root.Dir(), file)] {
		return
	}
	f.isUnread[filepath.Join(root.Dir(), file)] = true
	f.Unread = append(f.Unread, scanned.Manifest{
		Path:     path.Join(filepath.ToSlash(root.Dir()), file),
		Shown:    rootfs.ShownFrom(f.workDir, root.Dir(), file),
		Searched: named,
	})
}

// dropClaimedUnread forgets the manifests that lie in what an input has claimed.
func (f *finder) dropClaimedUnread(inputs []ownership.Input) {
	if len(f.Unread) == 0 {
		return
	}
	claimed := map[string]bool{}
	for _, in := range inputs {
		for _, c := range in.Claims {
			holdsClaimant := strings.HasPrefix(in.Path, c.Path+"/")
			if !c.Followed && !holdsClaimant {
				claimed[c.Path] = true
			}
		}
	}
	f.Unread = slices.DeleteFunc(f.Unread, func(m scanned.Manifest) bool { return m.LiesIn(claimed) })
}

// ProjectFolders returns the absolute, slash-separated paths of the folders that the job
// is about: its own, and those in which it has claimed something.
func (j *Job) ProjectFolders() map[string]bool {
	folders := map[string]bool{j.absPath(j.Input.Dir()): true}
	for _, c := range j.claims().Claims {
		folders[path.Dir(c.Path)] = true
	}
	return folders
}

// FilesOfDependencies returns, in the same form, the files that the job's graph gives to
// components other than projects.
func (j *Job) FilesOfDependencies(g *graph.Graph) map[string]bool {
	files := map[string]bool{}
	for _, c := range g.Components {
		for _, file := range c.Files {
			if c.Manifest == "" && scanned.PURLType(file.Path) != "" {
				files[j.absPath(file.Path)] = true
			}
		}
	}
	return files
}
