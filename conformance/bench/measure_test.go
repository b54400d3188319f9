package main

import "testing"

func TestCheckOutput(t *testing.T) {
	t.Chdir(t.TempDir())
	tree := files{
		"a.json":      `{"name": "unit0-zip", "needs": "pkg:npm/unit12-mail"}`,
		"more/b.json": `["unit0-zip", "unit1", "units"]`,
	}
	if err := tree.write(output); err != nil {
		t.Fatal(err)
	}
	for _, test := range []struct {
		command
		passes bool
	}{
		{command{components: 3}, true},
		{command{components: 4}, false},
		{command{components: 2, before: `"`}, true},
		{command{components: 3, before: `"`}, false},
	} {
		if err := test.checkOutput(); (err == nil) != test.passes {
			t.Errorf("%+v: got %v", test, err)
		}
	}
}
