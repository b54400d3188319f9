// Package maven reads Maven repositories: folders, builder-tool's cache and
// servers, and the POM and Gradle module files in them.
package maven

import (
	"context"
	"crypto/md5"
	"crypto/sha1"
	"crypto/sha256"
	"crypto/sha512"
	"encoding/hex"
	"errors"
	"fmt"
	"hash"
	"io"
	"io/fs"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/internal/safeio/limit"
)

const (
	// maxText bounds a POM, module or digest file.
	maxText = 8 << 20
	// maxJar bounds a file that is only hashed.
	maxJar = 1 << 30
)

// errUnsafe is the error for coordinates that cannot be part of a path.
var errUnsafe = errors.New("the coordinates hold characters that no repository allows")

// Coordinates name a version of a package.
type Coordinates struct{ Group, Name, Version string }

// String returns "group:name:version".
func (c Coordinates) String() string { return c.Group + ":" + c.Name + ":" + c.Version }

// File returns the name of one of the package's files.
func (c Coordinates) File(classifier, extension string) string {
	if classifier != "" {
		classifier = "-" + classifier
	}
	return c.Name + "-" + c.Version + classifier + "." + extension
}

// path returns where a file stands in a repository. Coordinates come from a
// stranger's file, so each part must be a plain name.
func (c Coordinates) path(file string) (string, error) {
	parts := append(strings.Split(c.Group, "."), c.Name, c.Version, file)
	if slices.ContainsFunc(parts, unsafeName) {
		return "", errUnsafe
	}
	return strings.Join(parts, "/"), nil
}

func unsafeName(name string) bool {
	const maxName = 255
	return strings.Trim(name, ". ") == "" || len(name) > maxName ||
		strings.ContainsFunc(name, func(r rune) bool { return r < ' ' || strings.ContainsRune(`/\:;%?#*"<>|`, r) })
}

// IsRange reports whether a version in a POM or module file is no exact one.
func IsRange(version string) bool {
	isInterval := strings.ContainsAny(version, "[](),")
	isMavenKeyword := version == "LATEST" || version == "RELEASE"
	isGradleDynamic := strings.HasSuffix(version, "+") || strings.HasPrefix(version, "latest.")
	return isInterval || isMavenKeyword || isGradleDynamic
}

// Source is a place that holds the files of packages. A file that it does not
// have gives [fs.ErrNotExist]. Its methods may be called concurrently.
type Source interface {
	// Read returns a POM, module or digest file.
	Read(ctx context.Context, c Coordinates, file string) ([]byte, error)
	// Sum returns the digests of a file of any size.
	Sum(ctx context.Context, c Coordinates, file string) (Sums, error)
}

// Sums are digests in hexadecimal, by the ending of the file that states each.
type Sums map[string]string

// algorithms lists the endings of digest files, the commonest first.
func algorithms() []string { return []string{"sha1", "sha512", "sha256", "md5"} }

func sum(r io.Reader) (Sums, error) {
	hashes := []hash.Hash{sha1.New(), sha512.New(), sha256.New(), md5.New()} // in the order of algorithms
	size, err := io.Copy(io.MultiWriter(hashes[0], hashes[1], hashes[2], hashes[3]), io.LimitReader(r, maxJar+1))
	if size > maxJar {
		return nil, limit.TooLarge(maxJar)
	}
	if err != nil {
		return nil, err
	}
	sums := Sums{}
	for i, name := range algorithms() {
		sums[name] = hex.EncodeToString(hashes[i].Sum(nil))
	}
	return sums, nil
}

// first returns the answer of the first source that has a file. If none has it,
// it returns the first error other than [fs.ErrNotExist], if there is one.
func first[T any](sources []Source, file string, get func(Source) (T, error)) (result T, from Source, err error) {
	err = fs.ErrNotExist
	for _, source := range sources {
		got, failure := get(source)
		if failure == nil {
			return got, source, nil
		}
		if errors.Is(err, fs.ErrNotExist) && !errors.Is(failure, fs.ErrNotExist) {
			err = fmt.Errorf("%s: %w", file, failure)
		}
	}
	return result, nil, err
}

// readFirst reads a file from the first source that has it.
func readFirst(ctx context.Context, sources []Source, c Coordinates, file string) ([]byte, Source, error) {
	return first(sources, file, func(s Source) ([]byte, error) { return s.Read(ctx, c, file) })
}
