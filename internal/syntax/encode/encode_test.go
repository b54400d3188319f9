package encode_test

import (
	"bytes"
	"errors"
	"strings"
	"testing"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"
	"github.com/google/go-cmp/cmp"

	"github.com/manifest2sbom/manifest2sbom/internal/syntax/encode"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/graphtest"
)

type inner struct {
	Name string `json:"name,omitempty"`
}

type omissions struct {
	inner
	Text    *string        `json:"text,omitempty"`
	List    *[]int         `json:"list,omitempty"`
	Struct  inner          `json:"struct,omitempty"`
	Any     any            `json:"any,omitempty"`
	Map     map[string]any `json:"map,omitempty"`
	Flag    bool           `json:"flag,omitempty"`
	Zero    []int          `json:"zero,omitzero"`
	Nil     []int          `json:"nil"`
	Raw     jsontext.Value `json:"raw,omitempty"`
	Next    *omissions     `json:"next"`
	Skipped string         `json:"-"`
}

type hiding struct {
	inner
	Name     string `json:"name"`
	Untagged float64
}

func TestWritesAsTheLibraryDoes(t *testing.T) {
	var deep any = map[string]any{"b": []any{}, "a": []any{1.5, nil}}
	for range 20 {
		deep = []any{deep}
	}
	values := []any{
		nil, "", "<a> \"b\" \\ \x00\x1f\x7f\n\u2028 é \xff", []byte("bytes"), deep, hiding{inner{"a"}, "b", 2},
		omissions{},
		omissions{
			Text: new(""), List: &[]int{}, Any: inner{}, Map: map[string]any{}, Zero: []int{},
			Raw: jsontext.Value("{ }"), Skipped: "x",
		},
		omissions{
			inner{"a"}, new("b"), &[]int{-1}, inner{"c"}, deep, map[string]any{"d": 1}, true, []int{2}, []int{3},
			jsontext.Value(`{"e":[ 4]}`), &omissions{}, "",
		},
		make([]omissions, 5000), // longer than what is sent at once
	}
	for seed := range 50 {
		values = append(values, graphtest.Random(uint64(seed)))
	}
	options := json.JoinOptions(json.Deterministic(true), jsontext.AllowInvalidUTF8(true))
	for i, value := range values {
		wantCompact, err1 := json.Marshal(value, options)
		wantIndented, err2 := json.Marshal(value, options, jsontext.WithIndent("  "))
		compact, err3 := encode.Compact(value)
		var indented bytes.Buffer
		if err := errors.Join(err1, err2, err3, encode.JSON(&indented, value)); err != nil {
			t.Fatalf("value %d: %v", i, err)
		}
		diff := cmp.Diff(string(wantCompact)+string(wantIndented)+"\n", string(compact)+indented.String())
		if diff != "" {
			t.Errorf("value %d:\n%s", i, diff)
		}
	}
}

type fullDisk struct{ writes int }

var errFull = errors.New("the disk is full")

func (d *fullDisk) Write([]byte) (int, error) {
	d.writes++
	return 0, errFull
}

func TestStopsAtTheFirstError(t *testing.T) {
	long := make([]inner, 100)
	for i := range long {
		long[i].Name = strings.Repeat("x", 10_000)
	}
	var disk fullDisk
	if err := encode.JSON(&disk, long); !errors.Is(err, errFull) || disk.writes != 1 {
		t.Errorf("JSON gives %v after %d writes", err, disk.writes)
	}
	if err := encode.YAML(&disk, long); !errors.Is(err, errFull) {
		t.Errorf("YAML gives %v", err)
	}
	if err := encode.YAML(new(bytes.Buffer), []any{long, jsontext.Value("{")}); err == nil {
		t.Error("YAML takes a value that is no JSON")
	}
}
