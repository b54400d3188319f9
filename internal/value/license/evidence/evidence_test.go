package evidence

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/google/go-cmp/cmp"
	"github.com/google/licensecheck"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/value/license"
)

// wording returns a text that a licensecheck pattern accepts: the first of each
// choice and every option, or the last of each choice and no option.
func wording(pattern string, last bool) (text, rest string) {
	alternatives := []string{""}
	for {
		var plain, operator string
		plain, operator, pattern = cutOperator(pattern)
		current := &alternatives[len(alternatives)-1]
		*current += gap.ReplaceAllString(plain, " ")
		switch operator {
		case "//**":
			_, pattern, _ = strings.Cut(pattern, "**//")
		case "((":
			text, pattern = wording(pattern, last)
			var optional bool
			pattern, optional = strings.CutPrefix(strings.TrimLeft(pattern, " \t\n"), "??")
			if !optional || !last {
				*current += " " + text + " "
			}
		case "||":
			alternatives = append(alternatives, "")
		default:
			if last {
				return *current, pattern
			}
			return alternatives[0], pattern
		}
	}
}

var gap = regexp.MustCompile(`__\d+__`)

func textOf(id string) string {
	all := licensecheck.BuiltinLicenses()
	i := slices.IndexFunc(all, func(l licensecheck.License) bool { return l.ID == id })
	text, _ := wording(all[i].LRE, true)
	return text + "\n"
}

// No licence may be ruled out before it is tried, or a near relative would get
// its name.
func TestEveryPatternIsTriedOnItsOwnWording(t *testing.T) {
	c := library().(*checker)
	for i, l := range c.patterns {
		for _, last := range []bool{false, true} {
			if text, _ := wording(l.LRE, last); !c.signatures[i].fits(pairsOf(text)) {
				t.Errorf("%s is ruled out for its own wording (last choices: %v)", l.ID, last)
			}
		}
	}
}

func TestLicenseText(t *testing.T) {
	mit, gpl := textOf("MIT"), textOf("GPL-3.0")
	const holder, ban = "Copyright (c) 2020 Ada\n", "Commercial use is forbidden.\n"
	const added = "MIT AND LicenseRef-added-terms"
	tests := []struct{ name, text, want string }{
		{"plain", "The MIT License (MIT)\n\n" + holder + "All rights reserved.\n" + mit, "MIT"},
		{"CRLF", strings.ReplaceAll(holder+mit, "\n", "\r\n"), "MIT"},
		{"terms after", holder + mit + ban, added},
		{"terms before", ban + holder + mit, added},
		{"terms under the holder", holder + ban + mit, added},
		{"terms on the holder's line", "Copyright 2020 Ada. Not for resale.\n" + mit, added},
		{"terms in another script", mit + "本软件禁止用于任何商业用途，违者必究，特此声明。\n", added},
		{"relative of MIT", textOf("JSON"), "JSON"},
		{"relative of Apache", textOf("ECL-2.0"), "ECL-2.0"},
		{"relative of BSD", textOf("BSD-3-Clause-Clear"), "BSD-3-Clause-Clear"},
		{"clause with no SPDX name", mit + "Commons Clause" + textOf("CommonsClause"),
			"MIT AND LicenseRef-CommonsClause"},
		{"two licences", mit + "-----\n" + textOf("ISC"), "MIT; ISC"},
		{"a choice", "You may use either of these.\n" + mit + "-----\n" + textOf("ISC"),
			"MIT; ISC; LicenseRef-added-terms"},
		{"two licences and terms", ban + mit + "-----\n" + textOf("ISC"), "MIT AND ISC AND LicenseRef-added-terms"},
		{"a generated file", "<!-- Made by a script. Do not edit. -->\n" + mit, "MIT"},
		{"GNU text", gpl, "GPL-3.0"},
		{"GNU text and notice", textOf("GPL-3.0-or-later") + gpl, "GPL-3.0-or-later"},
		{"GNU instructions filled in", gpl + "How to Apply These Terms to Your New Programs\nYou should do so.\n" +
			textOf("GPL-3.0-or-later") + "Use the LGPL instead of this License.\n", "GPL-3.0"},
		{"unknown", holder + "Ask Ada first.\n", "LicenseRef-unknown"},
		{"holder alone", holder, ""},
		{"name alone", holder + "Apache License 2.0\n", "Apache-2.0"},
		{"vague name", "BSD\n", "LicenseRef-unknown"},
		{"tag alone", "SPDX-License-Identifier: zlib\n", "Zlib"},
	}
	digest := regexp.MustCompile(`-[0-9a-f]{12}$`)
	for _, tt := range tests {
		var got []string
		for _, l := range identify("LICENSE", tt.text) {
			got = append(got, digest.ReplaceAllString(l.Expression, ""))
			if digest.MatchString(l.Expression) && l.Texts[0].Text != tt.text {
				t.Errorf("%s: the LicenseRef lacks its text", tt.name)
			}
		}
		if got := strings.Join(got, "; "); got != tt.want {
			t.Errorf("%s: got %q, want %q", tt.name, got, tt.want)
		}
	}
}

func TestCopyrights(t *testing.T) {
	for line, want := range map[string]string{
		"/* Copyright 2020 Ada */ int x;":           "Copyright 2020 Ada",
		" * (C) 1999-2004  Ada Ltd.     *":          "(C) 1999-2004 Ada Ltd.",
		"# Copyright The Widget Authors":            "Copyright The Widget Authors",
		"// Copyright \xa9 2021 J\xf6rg":            "Copyright © 2021 Jörg",
		"// libw 1.2, Copyright (c) 2001 Ada":       "Copyright (c) 2001 Ada",
		"<!-- SPDX-FileCopyrightText: 2019 Ada -->": "2019 Ada",
		"Copyright 2020\nPermission is granted":     "",
		"Copyright 2020\n\nAda":                     "",
		"Copyright 2020\nCopyright 2021 Ada":        "Copyright 2021 Ada",
		"Copyright [yyyy] [name of owner]":          "",
		"Copyright (C) <year> <author>":             "",
		" * copyright notice and this list":         "",
		"COPYRIGHT HOLDERS BE LIABLE":               "",
		"(c) You must keep this":                    "",
		`puts("Copyright 2020 Ada");`:               "",
		"if (c) 2000;":                              "",

		" * Copyright (c) 1991, 1993\r\n *\tThe Regents.  All rights reserved.\r\n": "Copyright (c) 1991, 1993 " +
			"The Regents. All rights reserved.",
	} {
		if got := strings.Join(copyrights(line), "|"); got != want {
			t.Errorf("%q: got %q, want %q", line, got, want)
		}
	}
}

func TestTheAuthorOfALicenceIsNotCredited(t *testing.T) {
	const fsf, ada = "Copyright (C) 2007 Free Software Foundation, Inc.", "Copyright 2020 Ada"
	for name, test := range map[string]struct{ text, want string }{
		"GPL":                {fsf + "\n" + textOf("GPL-3.0"), ""},
		"LGPL and a holder":  {ada + "\n\n" + fsf + "\n" + textOf("LGPL-2.1"), ada},
		"the FSF's own code": {fsf + "\n" + textOf("MIT"), fsf},
	} {
		var found Findings
		found.LicenseText("COPYING", test.text)
		found.Source("COPYING", test.text)
		var c graph.Component
		found.AddTo(&c)
		if got := strings.Join(c.DetectedCopyrights, "|"); got != test.want {
			t.Errorf("%s: got %q, want %q", name, got, test.want)
		}
	}
}

func TestTheCopyrightOfAGNUTextIsPartOfIt(t *testing.T) {
	for line, want := range map[string]string{
		"Copyright (C) 2007 Free Software Foundation, Inc.": "Copyright (C) 2007 Free Software Foundation, Inc.",
		"Copyright 2020 Ada": "Copyright",
	} {
		if got := strings.TrimSpace(withoutHolders(line)); got != want {
			t.Errorf("%q is identified as %q", line, got)
		}
	}
}

func TestFolderAndSources(t *testing.T) {
	mit := "Copyright 2020 Ada\n" + textOf("MIT")
	fsys := fstest.MapFS{}
	for name, content := range map[string]string{
		"p/LICENSE":                      mit,
		"p/MIT-LICENSE.txt":              mit,
		"p/LICENSES/LicenseRef-Ours.txt": "Ask first.",
		"p/NOTICE":                       "Made by Bo.\r\n\r\n",
		"p/license.go":                   "// SPDX-License-Identifier: isc OR zlib\n",
		"p/a.c":                          "/* SPDX-License-Identifier: ISC OR Zlib */\n// Copyright 2020 Ada\n",
		"p/b.c":                          `char *s = "SPDX-License-Identifier: GPL-2.0";`,
		"p/c.bin":                        "\x00\nSPDX-License-Identifier: GPL-2.0",
		"p/sub/LICENSE":                  "Not read.",
	} {
		fsys[name] = &fstest.MapFile{Data: []byte(content)}
	}
	var got graph.Component
	var report graph.Report
	Folder(&got, fsys, "p", &report)
	Folder(&got, fsys, "missing", &report)
	Sources(&got, fsys, []string{"p/a.c", "p/b.c", "p/c.bin", "p/license.go", "p/gone.c", "p/sub"}, &report)
	want := graph.Component{
		DetectedLicenses: []graph.License{
			{Expression: "MIT", Source: "p/LICENSE, p/MIT-LICENSE.txt",
				Texts: []graph.LicenseText{{ID: "MIT", Text: mit}}},
			{Expression: "LicenseRef-Ours", Source: "p/LICENSES/LicenseRef-Ours.txt",
				Texts: []graph.LicenseText{{ID: "LicenseRef-Ours", Text: "Ask first."}}},
			{Expression: "ISC OR Zlib", Source: "p/a.c, p/license.go"},
		},
		DetectedCopyrights: []string{"Copyright 2020 Ada"},
		Notices:            []graph.Notice{{Source: "p/NOTICE", Text: "Made by Bo."}},
	}
	if diff := cmp.Diff(want, got); diff != "" || len(report.Diagnostics) > 0 {
		t.Error(diff, report.Diagnostics)
	}
}

func FuzzFindings(f *testing.F) {
	f.Add("Copyright (c) 2020 Ada\n" + textOf("ISC"))
	f.Add("// SPDX-License-Identifier: MIT\n© \xff(c) SPDX-FileCopyrightText:")
	f.Fuzz(func(t *testing.T, content string) {
		var found Findings
		found.Source("a.c", content)
		found.LicenseText("LICENSE", content)
		for _, l := range found.licenses {
			if e := l.license.Expression; e != "" && license.Parse(e) == nil {
				t.Errorf("%q is no expression", e)
			}
		}
	})
}

func BenchmarkSource(b *testing.B) {
	for _, lines := range []int{1_000, 10_000} {
		content := strings.Repeat("// Copyright 2020 Ada\nint copy(char c) { return f(c) + 1; }\n", lines)
		b.Run(fmt.Sprint(lines), func(b *testing.B) {
			for b.Loop() {
				new(Findings).Source("a.c", content)
			}
		})
	}
}
