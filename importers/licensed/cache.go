package licensed

import (
	"cmp"
	"context"
	"errors"
	"io/fs"
	"path"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/importers"
	"github.com/manifest2sbom/manifest2sbom/internal/format/licensedwire"
	"github.com/manifest2sbom/manifest2sbom/internal/rootfs"
	"github.com/manifest2sbom/manifest2sbom/internal/suggest"
	"github.com/manifest2sbom/manifest2sbom/internal/tree"
)

// record is a cached record and where it was read.
type record struct {
	licensedwire.Record
	origin graph.Position
	// used says that the record is that of a package in a manifest.
	used bool
}

func (r *record) component(files []graph.File) *graph.Component {
	c := r.Component(files)
	c.Origin = r.origin
	return c
}

// shelf is the records of one source type in one cache.
type shelf struct {
	dir, sourceType string
	records         []*record
	// users are the apps that have this cache and use this source.
	users []*app
	// damaged says that a record could not be read.
	damaged bool
	// claimed says that a manifest, and not the shelf, tells which packages there are.
	claimed bool
}

// readCache returns the shelves of a cache folder that hold records.
func readCache(ctx context.Context, in *importers.Input, a *app) []*shelf {
	entries, err := fs.ReadDir(in.FS, a.cache)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		in.Report.Warnf(graph.Position{File: a.cache}, "unreadable", "%v; its records are left out", rootfs.Cause(err))
	}
	var shelves []*shelf
	for _, entry := range entries {
		s := &shelf{dir: path.Join(a.cache, entry.Name()), sourceType: licensedwire.CurrentType(entry.Name())}
		if slices.Contains(licensedwire.Types(), s.sourceType) || a.sources[s.sourceType] {
			if s.read(ctx, in); len(s.records) > 0 || s.damaged {
				shelves = append(shelves, s)
			}
		}
	}
	return shelves
}

func (s *shelf) read(ctx context.Context, in *importers.Input) {
	names, whole := walk(in, s.dir)
	names = slices.DeleteFunc(names, func(name string) bool {
		// A record of version 1 counts until it is migrated.
		if old, isOld := strings.CutSuffix(name, ".txt"); isOld {
			return exists(in.FS, old+licensedwire.RecordEnding)
		} else if strings.HasSuffix(name, licensedwire.RecordEnding) {
			return false
		}
		if info, err := fs.Stat(in.FS, name); err != nil || !info.Mode().IsRegular() {
			whole = false
			in.Report.Warnf(graph.Position{File: name}, "unreadable", "this is neither a file nor a folder, so any records behind it are left out; put a real folder there")
		}
		return true
	})
	records, unread := make([]*record, len(names)), make([]bool, len(names))
	parallel(ctx, in, len(names), func(i int, in *importers.Input) {
		content, ok := in.ReadText(names[i])
		if unread[i] = !ok; !ok {
			return
		}
		if strings.HasSuffix(names[i], ".txt") {
			records[i] = parseOldRecord(names[i], content, s.sourceType, in.Report)
		} else {
			records[i] = parseRecord(names[i], content, s.sourceType, in.Report)
		}
		if r := records[i]; r == nil {
			unread[i] = true
		} else if r.Name == "" {
			r.Name = strings.TrimSuffix(strings.TrimSuffix(relative(s.dir, names[i]), licensedwire.RecordEnding), ".txt")
		}
	})
	s.records = slices.DeleteFunc(records, func(r *record) bool { return r == nil })
	s.damaged = !whole || slices.Contains(unread, true)
}

// walk returns the files below a folder in byte order, and whether it saw them all.
func walk(in *importers.Input, dir string) (files []string, whole bool) {
	whole = true
	_ = fs.WalkDir(in.FS, dir, func(name string, entry fs.DirEntry, err error) error { // the function returns no error
		switch {
		case errors.Is(err, fs.ErrNotExist):
		case errors.Is(err, rootfs.ErrOutside):
			whole = false
			in.Report.Warnf(graph.Position{File: name}, "outside-root", "%v", rootfs.Cause(err))
		case err != nil:
			whole = false
			in.Report.Warnf(graph.Position{File: name}, "unreadable", "%v; the files in it are left out", rootfs.Cause(err))
		case entry.IsDir() && slices.Contains([]string{".git", ".hg", ".svn"}, entry.Name()):
			return fs.SkipDir
		case !entry.IsDir() && entry.Name() != ".git":
			files = append(files, name)
		}
		return nil
	})
	slices.Sort(files)
	return files, whole
}

func parseRecord(file, content, sourceType string, report *graph.Report) *record {
	n, ok := tree.Parse(file, content, report, tree.Options{Lenient: true})
	if !ok {
		return nil
	}
	if n.Kind() != tree.Map {
		report.Errorf(graph.Position{File: file}, "wrong-type", "the record is %s; run licensed cache to write it again", n.Kind())
		return nil
	}
	n.Known("name", "version", "type", "summary", "homepage", "scm", "repo", "license", "review_changed_license", "licenses", "notices")
	named := licensedwire.CurrentType(strings.ToLower(n.Get("type").Text()))
	if known := licensedwire.Types(); named != "" && named != sourceType && !slices.Contains(known, named) {
		n.Get("type").Warnf("unknown-source", "licensed has no source %q, so the purl is generic; %s", named, suggest.Or("correct it", named, known))
	}
	return &record{origin: n.Get("name").Position(), Record: licensedwire.Record{
		Name:          n.Get("name").Text(),
		Version:       n.Get("version").Text(),
		Type:          cmp.Or(named, licensedwire.CurrentType(sourceType)),
		Summary:       n.Get("summary").Text(),
		Homepage:      n.Get("homepage").Text(),
		SCM:           n.Get("scm").Text(),
		Repo:          n.Get("repo").Text(),
		License:       n.Get("license").Text(),
		ReviewChanged: n.Get("review_changed_license").Bool(),
		Licenses:      readTexts(n.Get("licenses")),
		Notices:       readTexts(n.Get("notices")),
	}}
}

func readTexts(list tree.Node) []licensedwire.Text {
	var texts []licensedwire.Text
	for item := range list.Items() {
		if item.Kind() != tree.Map {
			texts = append(texts, licensedwire.Text{Text: item.Verbatim()})
			continue
		}
		item.Known("sources", "text")
		texts = append(texts, licensedwire.Text{Sources: strings.Join(item.Get("sources").Texts(), ", "), Text: item.Get("text").Verbatim()})
	}
	return texts
}

// parseOldRecord reads a record of version 1: YAML between two lines of "---",
// then licence texts between rules of stars, then notices after rules of dashes.
func parseOldRecord(file, content, sourceType string, report *graph.Report) *record {
	const ruleWidth = 80
	content = strings.ReplaceAll(content, "\r\n", "\n")
	head, body, ok := strings.Cut(content+"\n", "\n---\n")
	if !ok || !strings.HasPrefix(head, "---") {
		report.Warnf(graph.Position{File: file}, "not-a-record", "the file has no YAML front matter and is left out; move it out of the cache")
		return nil
	}
	r := parseRecord(file, head, sourceType, report)
	if r == nil {
		return nil
	}
	parts := strings.Split(body, strings.Repeat("-", ruleWidth))
	for text := range strings.SplitSeq(parts[0], strings.Repeat("*", ruleWidth)) {
		r.Licenses = append(r.Licenses, licensedwire.Text{Text: strings.TrimSpace(text)})
	}
	for _, text := range parts[1:] {
		r.Notices = append(r.Notices, licensedwire.Text{Text: strings.TrimSpace(text)})
	}
	return r
}
