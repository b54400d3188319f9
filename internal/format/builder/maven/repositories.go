package maven

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"net/url"
	"strings"
	"sync"

	"github.com/manifest2sbom/manifest2sbom/internal/safeio/rootfs"
)

// Repositories are the places that the user names, in order. There is no default
// one. The methods may be called concurrently.
type Repositories struct {
	// Sources are the repositories themselves.
	Sources []Source
	// Online says that one of them is a server.
	Online bool

	closers []func()
	// shared holds the parent and imported POMs, each read once.
	shared sync.Map // Coordinates to func() (*document, error)
}

// Open opens folders and URLs. Downloads are kept below cacheDir, unless it is "".
func Open(places []string, cacheDir string) (*Repositories, error) {
	r := &Repositories{}
	for _, place := range places {
		if err := r.open(place, cacheDir); err != nil {
			r.Close()
			return nil, err
		}
	}
	return r, nil
}

func (r *Repositories) open(place, cacheDir string) error {
	if _, isFolder := rootfs.FolderOf(place); isFolder {
		return r.openFolder(place)
	}
	base, err := url.Parse(place)
	if err != nil || !isServer(base) {
		// The text is not repeated: where a URL is malformed, nobody can tell which part is the password.
		return errors.New("it is no http or https URL, or a symbol in its password is not percent-encoded")
	}
	s := newServer(base, cacheDir)
	r.add(s, s.client.CloseIdleConnections)
	r.Online = true
	return nil
}

func (r *Repositories) openFolder(place string) error {
	fsys, err := rootfs.OpenLocation(place)
	if err != nil {
		if strings.ContainsAny(place, "@?") {
			return rootfs.Cause(err) // it may be a mistyped URL with a login
		}
		return fmt.Errorf("%s: %w", place, rootfs.Cause(err))
	}
	r.add(folder(fsys), func() { fsys.Close() })
	return nil
}

func (r *Repositories) add(source Source, release func()) {
	r.Sources = append(r.Sources, source)
	r.closers = append(r.closers, release)
}

// isServer also refuses "https://user:12/34@host", where a symbol in the password
// makes the login look like the host.
func isServer(base *url.URL) bool {
	isWeb := base.Scheme == "http" || base.Scheme == "https"
	afterHost := base.EscapedPath() + base.RawQuery + base.Fragment
	return isWeb && base.Host != "" && !strings.Contains(afterHost, "@")
}

// Close releases the folders and connections.
func (r *Repositories) Close() {
	for _, release := range r.closers {
		release()
	}
}

// Package is what some sources hold of one version. A part that is not there is nil.
type Package struct {
	POM    *POM
	Module *Module
	// Jar is the name of the file that Sums are the digests of.
	Jar  string
	Sums Sums
	// Mismatches name the files that match none of the digests stated for them.
	Mismatches []string
	// MetadataFaults are the failures to read the POM, its parents and imports, or the module file.
	MetadataFaults []error
	// FileFaults are the failures to read the jar or a digest file.
	FileFaults []error
}

// Fetch reads a package from the sources. Parent and imported POMs always
// come from the repositories.
func (r *Repositories) Fetch(ctx context.Context, sources []Source, c Coordinates, classifier string) *Package {
	f := fetcher{sources: sources, coordinates: c, Package: &Package{Jar: c.File(classifier, "jar")}}
	doc, reached := readMetadata(ctx, f, "pom", parseDocument)
	if !reached {
		return f.Package // the other files would fail in the same way
	}
	if doc != nil {
		var faults []error
		f.POM, faults = r.newPOM(ctx, doc, c)
		f.MetadataFaults = append(f.MetadataFaults, faults...)
	}
	var stated Sums
	f.Module, _ = readMetadata(ctx, f, "module", parseModule)
	if f.Module != nil && f.Module.Jar != "" && classifier == "" {
		f.Jar = f.Module.Jar
		stated = f.Module.JarSums
	}
	sums, source, err := first(sources, f.Jar, func(s Source) (Sums, error) { return s.Sum(ctx, c, f.Jar) })
	f.Sums = sums
	switch {
	case err != nil:
		f.FileFaults = appendFault(f.FileFaults, err)
	case len(stated) > 0:
		f.verify(f.Jar, sums, func(algorithm string) string { return stated[algorithm] })
	default:
		f.verify(f.Jar, sums, f.digestFiles(ctx, source, f.Jar))
	}
	return f.Package
}

type fetcher struct {
	*Package
	sources     []Source
	coordinates Coordinates
}

// readMetadata also reports whether the sources could say if they have the file.
func readMetadata[T any](ctx context.Context, f fetcher, extension string, parse func([]byte) (*T, error)) (*T, bool) {
	file := f.coordinates.File("", extension)
	data, source, err := readFirst(ctx, f.sources, f.coordinates, file)
	if err != nil {
		f.MetadataFaults = appendFault(f.MetadataFaults, err)
		return nil, errors.Is(err, fs.ErrNotExist)
	}
	sums, _ := sum(bytes.NewReader(data)) // memory does not fail
	f.verify(file, sums, f.digestFiles(ctx, source, file))
	parsed, err := parse(data)
	if err != nil {
		f.MetadataFaults = append(f.MetadataFaults, fmt.Errorf("%s: %w", file, err))
	}
	return parsed, true
}

// verify notes a mismatch if digests are stated and, as with builder-tool, not
// one of them is right.
func (f fetcher) verify(file string, actual Sums, stated func(algorithm string) string) {
	mismatch := false
	for _, algorithm := range algorithms() {
		digest := stated(algorithm)
		if strings.EqualFold(digest, actual[algorithm]) {
			return
		}
		mismatch = mismatch || digest != ""
	}
	if mismatch {
		f.Mismatches = append(f.Mismatches, file)
	}
}

// digestFiles reads the digests beside a file, each the first word of its own file.
func (f fetcher) digestFiles(ctx context.Context, source Source, file string) func(string) string {
	return func(algorithm string) string {
		name := file + "." + algorithm
		data, err := source.Read(ctx, f.coordinates, name)
		if err != nil {
			f.FileFaults = appendFault(f.FileFaults, fmt.Errorf("%s: %w", name, err))
		}
		for word := range strings.FieldsSeq(decode(data)) {
			return word
		}
		return ""
	}
}

// appendFault leaves out a file that is simply not there.
func appendFault(faults []error, err error) []error {
	if errors.Is(err, fs.ErrNotExist) {
		return faults
	}
	return append(faults, err)
}

// sharedDocument returns a parent or imported POM, which it reads only once.
func (r *Repositories) sharedDocument(ctx context.Context, c Coordinates) (*document, error) {
	read := sync.OnceValues(func() (*document, error) { return r.readDocument(ctx, c) })
	stored, _ := r.shared.LoadOrStore(c, read)
	return stored.(func() (*document, error))()
}

func (r *Repositories) readDocument(ctx context.Context, c Coordinates) (*document, error) {
	file := c.File("", "pom")
	data, _, err := readFirst(ctx, r.Sources, c, file)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("its POM builds on %s, which is in no --maven-repo", c)
	}
	if err != nil {
		return nil, err
	}
	doc, err := parseDocument(data)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", file, err)
	}
	return doc, nil
}
