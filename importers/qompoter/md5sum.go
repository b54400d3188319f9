package qompoter

import (
	"cmp"
	"context"
	"crypto/md5"
	"encoding/hex"
	"io"
	"io/fs"
	"slices"
	"strings"
)

// folderSum returns the md5sum that Qompoter gives the folder at a path: the MD5
// of a sorted list with a line for each folder, and md5sum's line for each file.
func folderSum(ctx context.Context, fsys fs.FS, spelling string) (string, error) {
	var lines []string
	err := fs.WalkDir(fsys, ".", func(name string, entry fs.DirEntry, err error) error {
		line := strings.TrimSuffix(spelling+"/"+name, "/.")
		switch skipped := strings.Contains(line, ".git"); {
		case err != nil:
			return err
		case entry.IsDir() && skipped:
			return fs.SkipDir
		case entry.IsDir():
			lines = append(lines, line)
		case entry.Type().IsRegular() && !skipped && survivesRead(line):
			sum, err := fileSum(fsys, name)
			if err != nil {
				return err
			}
			lines = append(lines, sum+"  "+line)
		}
		return ctx.Err()
	})
	slices.SortFunc(lines, compareVersions)
	hash := md5.New()
	for _, line := range lines {
		hash.Write([]byte(line + "\n"))
	}
	return hex.EncodeToString(hash.Sum(nil)), err
}

// survivesRead reports whether a path comes through the shell's read unchanged.
// Qompoter finds no file at one that does not.
func survivesRead(name string) bool {
	return !strings.ContainsAny(name, "\\\n") && name == strings.TrimRight(name, " \t")
}

func fileSum(fsys fs.FS, name string) (string, error) {
	file, err := fsys.Open(name)
	if err != nil {
		return "", err
	}
	defer file.Close()
	hash := md5.New()
	_, err = io.Copy(hash, file)
	return hex.EncodeToString(hash.Sum(nil)), err
}

// compareVersions orders lines as GNU sort -V does in the C locale.
func compareVersions(a, b string) int {
	if hiddenA, hiddenB := strings.HasPrefix(a, "."), strings.HasPrefix(b, "."); hiddenA != hiddenB {
		if hiddenA {
			return -1
		}
		return 1
	}
	if order := compareRuns(withoutEndings(a), withoutEndings(b)); order != 0 {
		return order
	}
	return cmp.Or(compareRuns(a, b), strings.Compare(a, b))
}

// withoutEndings cuts off endings such as ".tar.gz".
func withoutEndings(name string) string {
	for {
		stem := strings.TrimRightFunc(name, func(r rune) bool { return isLetter(r) || isDigit(r) || r == '~' })
		hasEnding := len(stem) >= 2 && stem != name && strings.HasSuffix(stem, ".")
		if !hasEnding || isDigit(rune(name[len(stem)])) {
			return name
		}
		name = stem[:len(stem)-1]
	}
}

// compareRuns compares text and numbers by turns.
func compareRuns(a, b string) int {
	for a != "" || b != "" {
		for rank(a) != 0 || rank(b) != 0 {
			if order := cmp.Compare(rank(a), rank(b)); order != 0 {
				return order
			}
			a, b = a[1:], b[1:]
		}
		var numberA, numberB string
		numberA, a = cutNumber(a)
		numberB, b = cutNumber(b)
		order := cmp.Or(cmp.Compare(len(numberA), len(numberB)), strings.Compare(numberA, numberB))
		if order != 0 {
			return order
		}
	}
	return 0
}

// rank orders the first byte of a text: a tilde, the end of the run, letters, the rest.
func rank(text string) int {
	switch {
	case text == "" || isDigit(rune(text[0])):
		return 0
	case text[0] == '~':
		return -1
	case isLetter(rune(text[0])):
		return int(text[0])
	}
	return int(text[0]) + 256
}

func cutNumber(text string) (number, rest string) {
	text = strings.TrimLeft(text, "0")
	rest = strings.TrimLeftFunc(text, isDigit)
	return text[:len(text)-len(rest)], rest
}

func isDigit(r rune) bool  { return '0' <= r && r <= '9' }
func isLetter(r rune) bool { return 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' }
