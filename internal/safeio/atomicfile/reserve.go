package atomicfile

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/manifest2sbom/manifest2sbom/internal/safeio/rootfs"
)

// reserve makes the folder of an output, and returns the output's real path. It
// refuses an input, and the path of another output. old is what is there now, or nil.
func (s *Stage) reserve(name string, old fs.FileInfo) (string, error) {
	if s.taken == nil {
		s.taken, s.realDirs = map[string]bool{}, map[string]string{}
	}
	dir, err := s.realDir(filepath.Dir(name))
	if err != nil {
		return "", cannotWrite(name, err)
	}
	path := filepath.Join(dir, filepath.Base(name))
	if old != nil && s.isInput(old) {
		return "", fmt.Errorf("%s is an input of this run, and is not replaced; write somewhere else", name)
	}
	if s.taken[path] {
		return "", fmt.Errorf("two outputs go to %s; give each its own path", name)
	}
	s.taken[path] = true
	return path, nil
}

// isInput knows an input by any name: through a link, or in other case.
func (s *Stage) isInput(old fs.FileInfo) bool {
	if s.inputInfos == nil {
		s.inputInfos = map[int64][]fs.FileInfo{}
		for _, input := range s.Inputs {
			for _, stat := range []func(string) (fs.FileInfo, error){os.Stat, os.Lstat} {
				if info, err := stat(input); err == nil {
					s.inputInfos[info.Size()] = append(s.inputInfos[info.Size()], info)
				}
			}
		}
	}
	isOld := func(info fs.FileInfo) bool { return os.SameFile(info, old) }
	return slices.ContainsFunc(s.inputInfos[old.Size()], isOld) || slices.ContainsFunc(s.OpenInputs, isOld)
}

// realDir makes a folder, and returns its path with no links in it.
func (s *Stage) realDir(dir string) (string, error) {
	if path := s.realDirs[dir]; path != "" {
		return path, nil
	}
	if err := s.makeDir(dir); err != nil {
		return "", err
	}
	path, err := rootfs.Real(dir)
	s.realDirs[dir] = path
	return path, err
}

func (s *Stage) makeDir(dir string) error {
	if _, err := os.Stat(dir); !errors.Is(err, fs.ErrNotExist) || dir == filepath.Dir(dir) {
		return err
	}
	if err := s.makeDir(filepath.Dir(dir)); err != nil {
		return err
	}
	if err := os.Mkdir(dir, 0o777); err != nil {
		if info, statErr := os.Stat(dir); statErr == nil && info.IsDir() {
			return nil // another run was quicker
		}
		return err
	}
	s.madeDirs = append(s.madeDirs, dir)
	return nil
}
