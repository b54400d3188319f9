package licensed

import (
	"cmp"
	"context"
	"slices"
	"strings"
	"sync"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/importers"
	"github.com/manifest2sbom/manifest2sbom/internal/format/licensed"
	"github.com/manifest2sbom/manifest2sbom/internal/value/license/evidence"
)

// components reads the packages' files and history, and joins what they say with
// the cached records.
func (m *manifest) components(ctx context.Context, shelves []*shelf, policy *licensed.Policy) []*graph.Component {
	if m.in.Report.Has(graph.Error) {
		return nil
	}
	var past history
	var reading sync.WaitGroup
	if m.strategy == byCommit {
		reading.Go(func() { past = m.readHistory(ctx) })
	}
	paths, terms := m.licensePaths(), m.app.additionalTerms(m.in, licensed.Manifest)
	held := make([]contents, len(m.packages))
	parallel(ctx, m.in, len(m.packages), func(i int, in *importers.Input) {
		p := m.packages[i]
		held[i].search(in, m, p, paths[p.name])
		held[i].inspect(in, p)
		readLicenses(in, terms[p.name], &held[i].found)
	})
	reading.Wait()
	if past.err != nil {
		m.app.setting("version_strategy").Warnf("no-git", "%v, so no versions come from commits; set version_strategy: contents", past.err)
	}

	records := manifestRecords(shelves)
	var components []*graph.Component
	for i, p := range m.packages {
		if m.dropMissing(p, &held[i]); len(held[i].files) == 0 && !p.partial {
			m.in.Report.Warnf(p.origin, "no-files", "%s matches no tracked file and is left out; correct its patterns (a whole folder is dir/**/*), or remove it", p.name)
			m.in.Report.Lose("", "component", p.origin.String()+": "+p.name+" has no files")
			continue
		}
		r := cmp.Or(records[p.name], &record{Record: licensed.Record{Name: p.name, Type: licensed.Manifest}})
		r.used = true
		current := m.refresh(*r, m.version(p, &held[i], past), &held[i])
		c := current.Component(held[i].files)
		c.Origin, c.DeclaredLicenses = p.origin, held[i].declared
		addFresh(c, &held[i].found)
		if file, ok := paths[p.name]; ok {
			licensed.AddLabel(c, licensed.LabelLicensePath, file)
		}
		policy.Mark(c, &current)
		components = append(components, c)
	}
	return components
}

func manifestRecords(shelves []*shelf) map[string]*record {
	records := map[string]*record{}
	for _, s := range shelves {
		if s.sourceType == licensed.Manifest {
			for _, r := range s.records {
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
		m.in.Report.Warnf(p.origin, "missing-file", "%s lacks %s; restore the files, or take them out of the manifest", p.name, listOf(c.missing, len(c.missing)))
	default:
		p.files = slices.DeleteFunc(p.files, c.lacks)
		c.files = slices.DeleteFunc(c.files, func(f graph.File) bool { return c.lacks(f.Path) })
	}
}

// version returns licensed's version of a package as it is now, or "".
func (m *manifest) version(p *vendored, c *contents, past history) string {
	if m.strategy == byContents {
		return c.digest
	}
	commit := past.commitOf(below(m.repoDir, p.files))
	switch {
	case commit == nil:
		if past.err == nil {
			m.in.Report.Warnf(p.origin, "no-version", "no commit of this repository has a file of %s; commit them, or set version_strategy: contents", p.name)
		}
		return ""
	case past.shallow && len(commit.Parents) == 0:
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
		m.in.Report.Warnf(r.origin, "stale-record", "the record is of version %s, but %s is now at %s; run licensed cache", r.Version, r.Name, version)
		var fresh graph.Component
		now.found.AddTo(&fresh)
		if was := r.Component(nil); len(was.ConcludedLicenses) > 0 && changed(was.DetectedLicenses, fresh.DetectedLicenses) {
			m.in.Report.Lose("", "license", r.origin.String()+": "+r.License+" was concluded from licence texts that have since changed")
			r.License, r.Licenses, r.Notices = "", nil, nil
		}
	}
	r.Version = version
	return r.Record
}

// changed reports whether licences are found now, and one that was found is gone.
func changed(was, now []graph.License) bool {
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
	c.DetectedLicenses = append(c.DetectedLicenses, slices.DeleteFunc(licenses, func(l graph.License) bool { return seen[key(l)] })...)
	c.Notices = append(c.Notices, slices.DeleteFunc(notices, func(n graph.Notice) bool { return seen[n.Text] })...)
}
