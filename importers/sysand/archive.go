package sysand

import (
	"archive/zip"
	"compress/bzip2"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/sysand"
	"github.com/manifest2sbom/manifest2sbom/internal/safeio/limit"
	"github.com/manifest2sbom/manifest2sbom/internal/safeio/rootfs"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/charset"
	"github.com/manifest2sbom/manifest2sbom/internal/value/weburl"
)

// The bounds of an archive.
const (
	maxMembers     = 50_000
	maxMemberDepth = 32
)

// addArchive makes the project in the input a root.
func (r *reader) addArchive() {
	p, err := r.archive(r.Path, r.Content)
	if err != nil {
		r.Report.Errorf(graph.Position{File: r.Path}, archiveCode(err), "%v", err)
		return
	}
	p.Facts.Manifest = r.Path
	r.roots = append(r.roots, p)
}

// archiveAt reads a dependency's archive once. A damaged one gives nil.
func (r *reader) archiveAt(file string) *project {
	p, read := r.byPath[file]
	if read {
		return p
	}
	data, err := rootfs.ReadFile(r.FS, file, limit.Archive)
	if err == nil {
		p, err = r.archive(file, charset.Share(data))
	}
	at := graph.Position{File: file}
	if errors.Is(err, limit.ErrExceeded) {
		r.Report.Errorf(at, archiveCode(err), "%v", rootfs.Cause(err))
	} else if err != nil {
		r.Report.Warnf(at, archiveCode(err), "%v", rootfs.Cause(err))
	}
	r.byPath[file] = p
	return p
}

func archiveCode(err error) string {
	if errors.Is(err, limit.ErrExceeded) {
		return "limit"
	}
	return "bad-archive"
}

// archive reads the project in a .kpar file.
func (r *reader) archive(file, content string) (*project, error) {
	members, manifest, err := openArchive(content)
	if err != nil {
		return nil, err
	}
	inside := *r.Input
	inside.FS = mounted{members, file}
	p := r.load(&inside, path.Join(file, manifest))
	if p == nil {
		return nil, fmt.Errorf("the archive's %s cannot be read; correct it, and build the archive again",
			sysand.InfoFile)
	}
	p.Facts.Hashes = []graph.Hash{sha256Of([]byte(content))}
	if file != "-" {
		p.Facts.Artifacts = []graph.Artifact{{Name: path.Base(file), Hashes: p.Facts.Hashes}}
	}
	return p, nil
}

// openArchive checks all members, and finds the .project.json nearest the top.
func openArchive(content string) (members *zip.Reader, manifest string, err error) {
	if len(content) > limit.Archive {
		return nil, "", limit.TooLarge(limit.Archive)
	}
	// Counted before the reader takes memory for each of them.
	if strings.Count(content, "PK\x01\x02") > maxMembers {
		return nil, "", fmt.Errorf("the archive is %w of %d members; split the project", limit.ErrExceeded, maxMembers)
	}
	members, err = zip.NewReader(strings.NewReader(content), int64(len(content)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return nil, "", fmt.Errorf("this is no whole ZIP archive (%w); get the file again", err)
	}
	const methodBzip2 = 12
	members.RegisterDecompressor(methodBzip2, func(r io.Reader) io.ReadCloser {
		return io.NopCloser(bzip2.NewReader(r))
	})
	manifest, err = checkNames(members.File)
	if err != nil {
		return nil, "", err
	}
	return members, manifest, checkContents(members.File)
}

func checkNames(members []*zip.File) (manifest string, err error) {
	seen := make(map[string]bool, len(members))
	for _, member := range members {
		name := path.Clean(slashed(member.Name))
		depth := strings.Count(name, "/")
		switch {
		case name == ".." || strings.HasPrefix(name, "../") || !sysand.ValidPath(name):
			return "", fmt.Errorf("the member %q lies outside the archive; build it again", shownName(member))
		case depth >= maxMemberDepth:
			return "", fmt.Errorf("the member %q is %w of %d levels; flatten the project",
				shownName(member), limit.ErrExceeded, maxMemberDepth)
		case seen[name]:
			return "", fmt.Errorf("the member %q is there twice; build the archive again", shownName(member))
		case path.Base(name) == sysand.InfoFile && (manifest == "" || depth < strings.Count(manifest, "/")):
			manifest = name
		}
		seen[name] = !member.Mode().IsDir()
	}
	if manifest == "" {
		return "", fmt.Errorf("the archive holds no %s; make one with `sysand build`", sysand.InfoFile)
	}
	return manifest, nil
}

func shownName(member *zip.File) string {
	const maxBytes = 200
	return weburl.Shorten(member.Name, maxBytes)
}

// checkContents unpacks each member, since only a read to the end tests its CRC.
// The library stops a member that is longer than it says.
func checkContents(members []*zip.File) error {
	room := uint64(limit.Archive)
	for _, member := range members {
		if member.UncompressedSize64 > room {
			return fmt.Errorf("once unpacked, %w", limit.TooLarge(limit.Archive))
		}
		room -= member.UncompressedSize64
	}
	for _, member := range members {
		content, err := member.Open()
		if err == nil {
			_, err = io.Copy(io.Discard, content)
			content.Close()
		}
		if err != nil {
			return fmt.Errorf("the member %q cannot be unpacked (%w); build the archive again, with Deflate",
				shownName(member), err)
		}
	}
	return nil
}

// mounted shows an archive as a folder at its own path, so that a message can
// name a file inside it.
type mounted struct {
	members fs.FS
	at      string
}

func (m mounted) Open(name string) (fs.File, error) {
	return m.members.Open(path.Clean("." + strings.TrimPrefix(name, m.at)))
}
