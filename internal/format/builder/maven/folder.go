package maven

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"path"

	"github.com/manifest2sbom/manifest2sbom/internal/safeio/rootfs"
)

// files is a [Source] whose files lie in a file system.
type files struct {
	fsys fs.FS
	// locate returns the path of a file.
	locate func(c Coordinates, file string) (string, error)
}

// Listed returns a source that has the given paths, by the names of the files.
func Listed(fsys fs.FS, paths map[string]string) Source {
	return files{fsys, func(_ Coordinates, file string) (string, error) {
		if paths[file] == "" {
			return "", fs.ErrNotExist
		}
		return paths[file], nil
	}}
}

// Read implements [Source].
func (f files) Read(_ context.Context, c Coordinates, file string) ([]byte, error) {
	name, err := f.locate(c, file)
	if err != nil {
		return nil, err
	}
	data, err := rootfs.ReadFile(f.fsys, name, maxText)
	return data, rootfs.Cause(err)
}

// Sum implements [Source].
func (f files) Sum(_ context.Context, c Coordinates, file string) (Sums, error) {
	name, err := f.locate(c, file)
	if err != nil {
		return nil, err
	}
	content, err := f.fsys.Open(name)
	if err != nil {
		return nil, rootfs.Cause(err)
	}
	defer content.Close()
	sums, err := sum(content)
	return sums, rootfs.Cause(err)
}

var errLinkLeaves = errors.New("it is a link that leads out of the --maven-repo folder")

// folder reads Maven's layout, and else that of builder-tool's cache.
func folder(fsys fs.FS) Source {
	present := func(name string) error {
		_, err := fs.Stat(fsys, name)
		if errors.Is(err, rootfs.ErrOutside) {
			return errLinkLeaves
		}
		return rootfs.Cause(err)
	}
	return files{fsys, func(c Coordinates, file string) (string, error) {
		name, err := c.path(file)
		if err != nil {
			return "", err
		}
		if err := present(name); !errors.Is(err, fs.ErrNotExist) {
			return name, err
		}
		name = path.Join(c.Name, file)
		if err := present(name); err != nil {
			return "", err
		}
		return name, checkCachedGroup(fsys, c)
	}}
}

// checkCachedGroup notices another group's files in builder-tool's cache, which
// has no level for the group.
func checkCachedGroup(fsys fs.FS, c Coordinates) error {
	group := cachedGroup(fsys, c)
	if group != "" && group != c.Group && !hasProperty(group) {
		return fmt.Errorf("the file of that name in builder-tool's cache belongs to the group %s", group)
	}
	return nil
}

// cachedGroup returns the group that a cached POM, or else module file, states, or "".
func cachedGroup(fsys fs.FS, c Coordinates) string {
	data, err := rootfs.ReadFile(fsys, path.Join(c.Name, c.File("", "pom")), maxText)
	if err == nil {
		doc, err := parseDocument(data)
		if err != nil {
			return ""
		}
		return doc.group()
	}
	data, err = rootfs.ReadFile(fsys, path.Join(c.Name, c.File("", "module")), maxText)
	if err != nil {
		return ""
	}
	module, err := parseModule(data)
	if err != nil {
		return ""
	}
	return module.Group
}
