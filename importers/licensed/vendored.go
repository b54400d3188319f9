package licensed

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"
	"sync"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/importers"
	"github.com/manifest2sbom/manifest2sbom/internal/format/licensed"
	"github.com/manifest2sbom/manifest2sbom/internal/safeio/git"
	"github.com/manifest2sbom/manifest2sbom/internal/value/license/evidence"
)

// components reads the packages' files and history, and joins what they say with
// the cached records.
func (m *manifest) components(ctx context.Context, groups []*recordGroup, policy *licensed.Policy) []*graph.Component {
	if m.in.Report.Has(graph.Error) {
		return nil
	}
	var commits history
	var reading sync.WaitGroup
	if m.strategy == byCommit {
		reading.Go(func() { commits = m.readHistory(ctx) })
	}
	paths, terms := m.licensePaths(), m.app.additionalTerms(m.in, licensed.Manifest)
	inspected := make([]contents, len(m.packages))
	forEachParallel(ctx, m.in, len(m.packages), func(i int, in *importers.Input) {
		p := m.packages[i]
		inspected[i].search(in, m, p, paths[p.name])
		inspected[i].inspect(in, p)
		readLicenses(in, terms[p.name], &inspected[i].found)
	})
	reading.Wait()
	if commits.err != nil {
		remedy := "set version_strategy: contents"
		if errors.Is(commits.err, git.ErrNotInstalled) {
			remedy = "install git, or " + remedy
		}
		m.app.setting("version_strategy").Warnf("no-git",
			"%v, so no versions come from commits; %s", commits.err, remedy)
	}

	records := manifestRecords(groups)
	var components []*graph.Component
	for i, p := range m.packages {
		m.dropMissing(p, &inspected[i])
		if len(inspected[i].files) == 0 && !p.partial && !p.lacksSubmodule {
			m.in.Report.Warnf(p.origin, "no-files",
				"%s matches no tracked file and is left out; correct its patterns (a whole folder is dir/**/*), "+
					"or remove it", p.name)
			m.in.Report.Lose("", "component", p.origin.String()+": "+p.name+" has no files")
			continue
		}
		r := cmp.Or(records[p.name], &record{Record: licensed.Record{Name: p.name, Type: licensed.Manifest}})
		r.used = true
		current := m.refresh(*r, m.version(p, &inspected[i], commits), &inspected[i])
		c := current.Component(inspected[i].files)
		c.Origin = p.origin
		c.DeclaredLicenses = inspected[i].declared
		addFresh(c, &inspected[i].found)
		if file, ok := paths[p.name]; ok {
			licensed.AddLabel(c, licensed.LabelLicensePath, file)
		}
		policy.Mark(c, &current)
		components = append(components, c)
	}
	return components
}

func manifestRecords(groups []*recordGroup) map[string]*record {
	records := map[string]*record{}
	for _, group := range groups {
		if group.sourceType == licensed.Manifest {
			for _, r := range group.records {
				records[r.Name] = r
			}
		}
	}
	return records
}

// dropMissing takes out the files that git tracks but are deleted. Those that a
// manifest file names stay, with a warning.
func (m *manifest) dropMissing(p *vendored, c *contents) {
	switch {
	case len(c.missing) == 0:
	case m.listed:
		if missing := m.noteAbsentInList(p, c.missing); len(missing) > 0 {
			m.in.Report.Warnf(p.origin, "missing-file",
				"%s lacks %s; restore the files, or take them out of the manifest",
				p.name, listOf(missing, len(missing)))
		}
	default:
		p.files = slices.DeleteFunc(p.files, c.lacks)
		c.files = slices.DeleteFunc(c.files, func(f graph.File) bool { return c.lacks(f.Path) })
	}
}

// version returns licensed's version of a package as it is now, or "".
func (m *manifest) version(p *vendored, c *contents, commits history) string {
	switch {
	case p.lacksSubmodule:
		return ""
	case m.strategy == byContents:
		return c.digest
	}
	commit := commits.commitOf(below(m.repoDir, p.files))
	switch {
	case commit == nil:
		if commits.err == nil {
			m.in.Report.Warnf(p.origin, "no-version",
				"no commit of this repository has a file of %s; commit them, or set version_strategy: contents", p.name)
		}
		return ""
	case commits.shallow && len(commit.Parents) == 0:
		m.app.setting("version_strategy").Warnf("shallow-clone",
			"the clone is shallow, so its oldest commit stands in for earlier versions; run git fetch --unshallow")
	}
	return commit.ID
}

// refresh brings a record up to a package's present version. Its license stays,
// as someone's conclusion, unless the licences in the files have changed since.
func (m *manifest) refresh(r record, version string, now *contents) licensed.Record {
	if version == "" || version == r.Version {
		return r.Record
	}
	if r.origin.File != "" && r.Version != "" {
		m.in.Report.Warnf(r.origin, "stale-record",
			"the record is of version %s, but %s is now at %s; run licensed cache", r.Version, r.Name, version)
		var fresh graph.Component
		now.found.AddTo(&fresh)
		was := r.Component(nil)
		if len(was.ConcludedLicenses) > 0 && lostLicense(was.DetectedLicenses, fresh.DetectedLicenses) {
			m.in.Report.Lose("", "license",
				r.origin.String()+": "+r.License+" was concluded from licence texts that have since changed")
			r.License, r.Licenses, r.Notices = "", nil, nil
		}
	}
	r.Version = version
	return r.Record
}

// lostLicense reports whether a licence that the files had is gone. It is false if no licence
// is found in them now.
func lostLicense(was, now []graph.License) bool {
	found := map[string]bool{}
	for _, l := range now {
		found[l.Expression] = true
	}
	return len(now) > 0 && slices.ContainsFunc(was, func(l graph.License) bool { return !found[l.Expression] })
}

// addFresh adds what the files say to what a record says. Where both have a text,
// the fresh one stays, since it has the file's whole path.
func addFresh(c *graph.Component, found *evidence.Findings) {
	licenses, notices := c.DetectedLicenses, c.Notices
	c.DetectedLicenses, c.Notices = nil, nil
	found.AddTo(c)
	seen := map[string]bool{}
	key := func(l graph.License) string {
		if len(l.Texts) == 0 {
			return l.Expression + "\x00" + l.Name
		}
		return l.Expression + "\x00" + strings.TrimSpace(l.Texts[0].Text)
	}
	for _, l := range c.DetectedLicenses {
		seen[key(l)] = true
	}
	for _, n := range c.Notices {
		seen[n.Text] = true
	}
	licenses = slices.DeleteFunc(licenses, func(l graph.License) bool { return seen[key(l)] })
	notices = slices.DeleteFunc(notices, func(n graph.Notice) bool { return seen[n.Text] })
	c.DetectedLicenses = append(c.DetectedLicenses, licenses...)
	c.Notices = append(c.Notices, notices...)
}
