package git

import (
	"bytes"
	"cmp"
	"compress/zlib"
	"errors"
	"io"
	"io/fs"
	"maps"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/manifest2sbom/manifest2sbom/internal/safeio/limit"
	"github.com/manifest2sbom/manifest2sbom/internal/safeio/rootfs"
)

const tagPrefix = "refs/tags/"

// Store is a repository that is read from its files. What is missing or damaged
// reads as unknown. It is not safe for concurrent use.
type Store struct {
	fsys fs.FS
	// dir holds HEAD, and commonDir all else. They differ for a linked work tree.
	dir, commonDir string
	packed         map[string]packedRef
}

// packedRef is an entry of packed-refs. For an annotated tag, object is the tag
// itself and commit is what it points to.
type packedRef struct{ object, commit string }

// Open returns the repository of the work tree whose top is dir. The error is
// [ErrNoRepository] if it has none, and [rootfs.ErrOutside] if that lies outside fsys.
func Open(fsys fs.FS, dir string) (*Store, error) {
	fsys = rootfs.WithVCS(fsys)
	s := &Store{fsys: fsys, dir: path.Join(dir, ".git")}
	info, err := fs.Stat(fsys, s.dir)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil, ErrNoRepository
	case err != nil:
		return nil, err
	}
	if !info.IsDir() {
		// Submodules and linked work trees have a file that names the folder.
		target, ok := strings.CutPrefix(s.text(s.dir), "gitdir: ")
		if !ok {
			return nil, ErrNoRepository
		}
		s.dir, err = s.resolve(dir, target)
		if err != nil {
			return nil, err
		}
	}
	s.commonDir, err = s.resolve(s.dir, s.text(path.Join(s.dir, "commondir")))
	if err != nil {
		return nil, err
	}
	return s, nil
}

// OpenBare is Open for a folder that may also be a bare repository.
func OpenBare(fsys fs.FS, dir string) (*Store, error) {
	s, err := Open(fsys, dir)
	if !errors.Is(err, ErrNoRepository) {
		return s, err
	}
	s = &Store{fsys: rootfs.WithVCS(fsys), dir: dir, commonDir: dir}
	_, err = fs.Stat(s.fsys, path.Join(dir, "HEAD"))
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil, ErrNoRepository
	case err != nil:
		return nil, err
	}
	return s, nil
}

// resolve returns the folder that one of git's files names by a path from dir.
func (s *Store) resolve(dir, target string) (string, error) {
	name := path.Join(dir, filepath.ToSlash(target))
	if filepath.IsAbs(target) {
		root, ok := s.fsys.(interface{ Dir() string })
		if !ok {
			return "", rootfs.ErrOutside
		}
		fromRoot, _ := filepath.Rel(root.Dir(), target) // "" is not valid below
		name = filepath.ToSlash(fromRoot)
	}
	if !fs.ValidPath(name) {
		return "", rootfs.ErrOutside
	}
	if _, err := fs.Stat(s.fsys, name); errors.Is(err, rootfs.ErrOutside) {
		return "", rootfs.ErrOutside
	}
	return name, nil
}

// Head returns the commit that is checked out, or "".
func (s *Store) Head() string {
	head := s.text(path.Join(s.dir, "HEAD"))
	if ref, ok := strings.CutPrefix(head, "ref: "); ok {
		head = s.ref(ref)
	}
	if !isObjectID(head) {
		return ""
	}
	return head
}

// Branch returns the branch that is checked out, or "" if HEAD is detached.
func (s *Store) Branch() string {
	branch, ok := strings.CutPrefix(s.text(path.Join(s.dir, "HEAD")), "ref: refs/heads/")
	if !ok {
		return ""
	}
	return branch
}

// Tip returns the commit of a branch, or "".
func (s *Store) Tip(branch string) string {
	if commit := s.ref("refs/heads/" + branch); isObjectID(commit) {
		return commit
	}
	return ""
}

func (s *Store) ref(name string) string {
	if loose := s.looseRef(name); loose != "" {
		return loose
	}
	return s.packedRefs()[name].commit
}

var (
	// releaseTag matches "v1.2", "lib-1.2.3-rc1" and "lib_1_2", but not "latest" or "v1".
	releaseTag = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\d[._]\d`) })
	plainTag   = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^[vV]?[\d.]+$`) })
)

// Release returns a tag of a commit that reads as a version, or "". Of several it takes
// the fullest plain number: "v1.2.0" before "v1.2", "v1.2.0-rc1" and "lib-1.2.0".
func (s *Store) Release(commit string) string {
	tags, _ := s.Tags() // a tag that is missed leaves the commit as the version
	best, bestRank := "", -1
	for _, tag := range tags {
		rank := 0
		if plainTag().MatchString(tag) {
			rank = len(tag)
		}
		if rank > bestRank && releaseTag().MatchString(tag) && s.Tagged(tag) == commit {
			best, bestRank = tag, rank
		}
	}
	return best
}

// Tags returns the sorted names of the tags that have no slash. After an error,
// some may be missing.
func (s *Store) Tags() ([]string, error) {
	names := map[string]bool{}
	for ref := range s.packedRefs() {
		if name, ok := strings.CutPrefix(ref, tagPrefix); ok && !strings.Contains(name, "/") {
			names[name] = true
		}
	}
	entries, err := fs.ReadDir(s.fsys, path.Join(s.commonDir, tagPrefix))
	if errors.Is(err, fs.ErrNotExist) {
		err = nil
	}
	for _, entry := range entries {
		if !entry.IsDir() {
			names[entry.Name()] = true
		}
	}
	return slices.Sorted(maps.Keys(names)), err
}

// Tagged returns the commit of a tag. It is "" if there is no such tag, or if only
// a pack file has the answer.
func (s *Store) Tagged(tag string) string {
	packed := s.packedRefs()[tagPrefix+tag]
	object := s.looseRef(tagPrefix + tag)
	switch {
	case object == "" || object == packed.object:
		return packed.commit
	case !isObjectID(object):
		return ""
	case object == s.Head():
		return object
	}
	return s.peel(object)
}

// peel returns the commit that a loose object is, or is a tag of.
func (s *Store) peel(object string) string {
	const headerBytes = 128
	compressed := s.read(path.Join(s.commonDir, "objects", object[:2], object[2:]))
	reader, err := zlib.NewReader(bytes.NewReader(compressed))
	if err != nil {
		return ""
	}
	start, _ := io.ReadAll(io.LimitReader(reader, headerBytes)) // a damaged object matches nothing below
	header, body, _ := strings.Cut(string(start), "\x00")
	if strings.HasPrefix(header, "commit ") {
		return object
	}
	commit, _, isTag := strings.Cut(strings.TrimPrefix(body, "object "), "\ntype commit")
	if !isTag || !isObjectID(commit) {
		return ""
	}
	return commit
}

// Origin returns the URL of the remote "origin", or "". It may be a path of this
// machine, and may hold a password.
func (s *Store) Origin() string { return s.setting("remote", "origin", "url") }

// Remote is Origin for the remote that the current branch follows, if it follows one.
// The relative URL of a submodule starts there.
func (s *Store) Remote() string {
	return cmp.Or(s.setting("remote", s.setting("branch", s.Branch(), "remote"), "url"), s.Origin())
}

// setting returns the first value of a key: of several URLs, git fetches from that one.
func (s *Store) setting(section, subsection, key string) string {
	settings, _ := ParseConfig(s.text(path.Join(s.commonDir, "config"))) // what follows a fault is unknown
	for _, setting := range settings {
		if setting.Section == section && setting.Subsection == subsection && setting.Key == key {
			return setting.Value
		}
	}
	return ""
}

func (s *Store) looseRef(ref string) string {
	if !strings.HasPrefix(ref, "refs/") || !fs.ValidPath(ref) {
		return ""
	}
	return s.text(path.Join(s.commonDir, ref))
}

func (s *Store) packedRefs() map[string]packedRef {
	if s.packed != nil {
		return s.packed
	}
	s.packed = map[string]packedRef{}
	var previous string
	for line := range strings.Lines(s.text(path.Join(s.commonDir, "packed-refs"))) {
		line = strings.TrimSpace(line)
		if object, ref, ok := strings.Cut(line, " "); ok && isObjectID(object) {
			s.packed[ref] = packedRef{object: object, commit: object}
			previous = ref
		} else if commit, ok := strings.CutPrefix(line, "^"); ok && isObjectID(commit) {
			s.packed[previous] = packedRef{object: s.packed[previous].object, commit: commit}
		}
	}
	return s.packed
}

func (s *Store) read(name string) []byte {
	data, _ := rootfs.ReadFile(s.fsys, name, limit.Manifest) // what cannot be read is unknown
	return data
}

func (s *Store) text(name string) string { return strings.TrimSpace(string(s.read(name))) }

// isObjectID recognises a whole SHA-1 or SHA-256.
func isObjectID(text string) bool {
	const sha1Digits, sha256Digits = 40, 64
	hasLength := len(text) == sha1Digits || len(text) == sha256Digits
	return hasLength && strings.Trim(text, "0123456789abcdef") == ""
}
