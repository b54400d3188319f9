package qompoter

import (
	"slices"
	"strings"
	"testing"
	"testing/fstest"
)

func TestFolderSum(t *testing.T) {
	const demo = "24fb00fc257d7c3af74d3637fa1767cd"
	for _, test := range []struct{ spelling, files, want string }{
		{"vendor/demo", "a.txt=a src/b.txt=b src/c.txt=c", demo},
		{"vendor/demo", `a.txt=a src/b.txt=b src/c.txt=c .gitignore=x .git/HEAD=x src/.github/ci=x back\slash=x`, demo},
		{"vendor/order", "f1.txt=1 f2.txt=2 f3.txt=3 f4.txt=4 f5.txt=5 f6.txt=6", "b930786f49a07b8e43932991af2f42ee"},
	} {
		fsys := fstest.MapFS{}
		for file := range strings.FieldsSeq(test.files) {
			name, content, _ := strings.Cut(file, "=")
			fsys[name] = &fstest.MapFile{Data: []byte(content + "\n")}
		}
		if sum, err := folderSum(t.Context(), fsys, test.spelling); sum != test.want || err != nil {
			t.Errorf("%s: got %s, %v", test.files, sum, err)
		}
	}
}

func TestVersionOrder(t *testing.T) {
	// The order is that of LC_ALL=C sort -V, GNU coreutils 9.1.
	want := strings.Fields("./z 2 10 B a~ a a.c a.tar.gz a01 a1 a1.c a1.2 a2 a10 ab a-b a/b a_b é")
	got := slices.Clone(want)
	slices.Reverse(got)
	slices.SortFunc(got, compareVersions)
	if !slices.Equal(got, want) {
		t.Errorf("got %v", got)
	}
}

func FuzzVersionOrder(f *testing.F) {
	f.Add("a1.tar.gz", "a01~")
	f.Fuzz(func(t *testing.T, a, b string) {
		if order := compareVersions(a, b); order != -compareVersions(b, a) || (order == 0) != (a == b) {
			t.Errorf("%q and %q have no order", a, b)
		}
	})
}
