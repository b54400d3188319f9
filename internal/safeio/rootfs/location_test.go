package rootfs

import (
	"errors"
	"testing"
)

func TestFolderOf(t *testing.T) {
	for location, want := range map[string]string{
		"repo":           "repo",
		"../a:b":         "../a:b",
		"./x://a":        "./x://a",
		"./me@host:a":    "./me@host:a",
		`C:\repo`:        `C:\repo`,
		"file:///a/b":    "/a/b",
		"FILE:/a":        "/a",
		"file://../a":    "../a",
		"file:///C:/a/b": "C:/a/b",
	} {
		if got, isFolder := FolderOf(location); !isFolder || got != want {
			t.Errorf("%s gives %q and %v, want %q", location, got, isFolder, want)
		}
	}
}

func TestAnAddressNeverOpensAsAFolder(t *testing.T) {
	for _, location := range []string{"https://example.com/a", "x://../..", "a.b://../..", "me@host:a", "me@host:/.."} {
		if _, err := OpenLocation(location); !errors.Is(err, ErrRemote) {
			t.Errorf("%s gives %v", location, err)
		}
	}
}
