package git

import (
	"bytes"
	"compress/zlib"
	"errors"
	"io"
	"io/fs"
	"maps"
	"path"
	"path/filepath"
	"slices"
	"strings"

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
		head = s.looseRef(ref)
		if head == "" {
			head = s.packedRefs()[ref].commit
		}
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
func (s *Store) Origin() string {
	inOrigin := false
	for line := range strings.Lines(s.text(path.Join(s.commonDir, "config"))) {
		line = strings.TrimSpace(line)
		if header, ok := strings.CutPrefix(line, "["); ok {
			section, name, _ := strings.Cut(header, " ")
			inOrigin = strings.EqualFold(section, "remote") && strings.HasPrefix(name, `"origin"]`)
			continue
		}
		key, value, _ := strings.Cut(line, "=")
		if inOrigin && strings.EqualFold(strings.TrimSpace(key), "url") {
			return configValue(value) // git fetches from the first
		}
	}
	return ""
}

// configValue removes the quotes and the comment of a value in git's configuration.
func configValue(text string) string {
	var value strings.Builder
	quoted := false
	for _, r := range text {
		isComment := !quoted && (r == '#' || r == ';')
		if isComment {
			break
		}
		if r == '"' {
			quoted = !quoted
		} else {
			value.WriteRune(r)
		}
	}
	return strings.TrimSpace(value.String())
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
