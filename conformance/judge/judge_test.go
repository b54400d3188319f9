package judge

import (
	"errors"
	"io/fs"
	"strings"
	"testing"
)

func TestMissingFileIsAnError(t *testing.T) {
	if _, err := CycloneDX(t.Context(), "testdata/absent.json"); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("error = %v, want %v", err, fs.ErrNotExist)
	}
}

func TestMissingJudgeIsAnError(t *testing.T) {
	silent := driver{name: "silent", command: func(string) []string { return []string{"true"} }}
	for _, d := range []driver{pythonDriver("absent"), javaDriver("Absent"), silent} {
		verdicts, err := run[SBOM](t.Context(), d, []string{"testdata/app.cdx.json"})
		if err == nil || !strings.Contains(err.Error(), d.name) {
			t.Errorf("got %v, %v; want an error that names %s", verdicts, err, d.name)
		}
	}
}
