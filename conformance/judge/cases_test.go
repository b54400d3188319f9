package judge

import (
	"context"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
)

// A testCase is a good file of testdata, with at most one edit, and the verdict that it should get.
type testCase[T any] struct {
	name     string
	file     string
	old, new string
	refusal  string // a part of the reason; empty if the file should be accepted
	warning  string // a part of a message on an accepted file
	saw      *T     // compared if not nil
}

// check puts all cases before the judge in one batch.
func check[T any](t *testing.T, judge func(context.Context, ...string) ([]Verdict[T], error), cases []testCase[T]) {
	t.Helper()
	t.Parallel()
	var paths []string
	for _, c := range cases {
		paths = append(paths, edited(t, c.file, c.old, c.new))
	}
	verdicts, err := judge(t.Context(), paths...)
	if err != nil {
		t.Fatal(err)
	}
	for i, c := range cases {
		t.Run(c.file+"/"+c.name, func(t *testing.T) {
			got := verdicts[i]
			messages := strings.Join(got.Messages, "\n")
			if want := c.refusal == ""; got.Accepted != want {
				t.Fatalf("accepted = %v, want %v; messages:\n%s", got.Accepted, want, messages)
			}
			if want := c.refusal + c.warning; !strings.Contains(messages, want) {
				t.Errorf("the messages lack %q:\n%s", want, messages)
			}
			if c.saw == nil {
				return
			}
			if diff := cmp.Diff(*c.saw, got.Saw, cmpopts.EquateEmpty()); diff != "" {
				t.Errorf("saw (-want +got):\n%s", diff)
			}
		})
	}
}

// edited copies the folder of a file in testdata, replaces text in the file's copy, and returns the copy's path.
func edited(t *testing.T, file, old, replacement string) string {
	t.Helper()
	source, dir := filepath.Join("testdata", file), t.TempDir()
	if err := os.CopyFS(dir, os.DirFS(filepath.Dir(source))); err != nil {
		t.Fatal(err)
	}
	text, err := os.ReadFile(source)
	if err != nil {
		t.Fatal(err)
	}
	if !strings.Contains(string(text), old) {
		t.Fatalf("%s does not contain %q", source, old)
	}
	path := filepath.Join(dir, filepath.Base(file))
	write(t, path, strings.Replace(string(text), old, replacement, 1))
	return path
}

func write(t *testing.T, path, text string) {
	t.Helper()
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
		t.Fatal(err)
	}
}
