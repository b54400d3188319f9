package notice

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/display"
	"github.com/manifest2sbom/manifest2sbom/internal/value/distinct"
	"github.com/manifest2sbom/manifest2sbom/internal/value/license"
)

// licensesOf returns the best that is known: what is concluded, declared or detected.
func licensesOf(c *graph.Component) []graph.License {
	switch {
	case len(c.ConcludedLicenses) > 0:
		return c.ConcludedLicenses
	case len(c.DeclaredLicenses) > 0:
		return c.DeclaredLicenses
	}
	return c.DetectedLicenses
}

// licenseLine says what a component's licence is. Detected licences are only listed: the
// evidence does not tell whether they are a choice.
func licenseLine(c *graph.Component) string {
	if len(c.ConcludedLicenses) > 0 || len(c.DeclaredLicenses) > 0 {
		return display.Licenses(licensesOf(c))
	}
	var found []string
	for _, l := range c.DetectedLicenses {
		found = append(found, cmp.Or(l.Expression, l.Name, l.URL))
	}
	found = display.Distinct(found)
	if len(found) == 0 {
		return ""
	}
	return strings.Join(found, ", ") + " (detected)"
}

func allLicensesOf(c *graph.Component) []graph.License {
	return slices.Concat(c.ConcludedLicenses, c.DeclaredLicenses, c.DetectedLicenses)
}

// namesIn returns the licences and exceptions that an entry names.
func namesIn(l graph.License) []string {
	if e := license.Parse(l.Expression); e != nil {
		return slices.Concat(e.Licenses, e.Exceptions)
	}
	if name := cmp.Or(l.Expression, l.Name, l.URL); name != "" {
		return []string{name}
	}
	return nil
}

// textName is equal for the licences that share a text, as GPL-2.0-only and GPL-2.0-or-later do.
func textName(name string) string {
	return strings.TrimSuffix(strings.TrimSuffix(name, "-only"), "-or-later")
}

// textsOf returns a component's licence texts. Each has the name of its licence as its ID.
func textsOf(c *graph.Component) (texts []graph.LicenseText) {
	for _, l := range allLicensesOf(c) {
		for _, t := range l.Texts {
			if strings.TrimSpace(t.Text) != "" {
				t.ID = cmp.Or(t.ID, l.Expression, l.Name, l.URL)
				texts = append(texts, t)
			}
		}
	}
	return texts
}

// withoutText names the licences of a component for which it brings no text. Another
// component's text is no substitute: it may name other copyright holders.
func withoutText(c *graph.Component) []string {
	var available []graph.License
	for _, t := range textsOf(c) {
		available = append(available, graph.License{Expression: t.ID})
	}
	// A file that holds several licences gives its text to one of them.
	quoted := map[string]bool{}
	for _, l := range c.DetectedLicenses {
		quoted[l.Source] = quoted[l.Source] || len(l.Texts) > 0
	}
	for _, l := range c.DetectedLicenses {
		if l.Source != "" && quoted[l.Source] {
			available = append(available, l)
		}
	}
	return namesBeyond(licensesOf(c), available)
}

// alsoDetected names the licences that were found in a component's files, and that its
// stated licence does not mention.
func alsoDetected(c *graph.Component) []string { return namesBeyond(c.DetectedLicenses, licensesOf(c)) }

// namesBeyond returns the names in some entries that are not in the known ones.
func namesBeyond(entries, known []graph.License) (names []string) {
	seen := map[string]bool{}
	for _, l := range known {
		for _, name := range namesIn(l) {
			seen[textName(name)] = true
		}
	}
	for _, l := range entries {
		for _, name := range namesIn(l) {
			if !seen[textName(name)] {
				names = append(names, name)
			}
		}
	}
	return distinct.Items(names)
}

// text is a licence text, with the components that it applies to.
type text struct {
	title, content string
	users          []string
}

// textList numbers the distinct texts in the order of their first use. Two that
// differ only in white space are one.
type textList struct {
	all []*text
	// byContent has each text as it was given, and with single spaces.
	byContent map[string]*text
}

// add takes in the texts of a component, and returns their titles.
func (list *textList) add(user string, c *graph.Component) (titles []string) {
	for _, given := range textsOf(c) {
		t := list.find(given)
		if !slices.Contains(titles, t.title) {
			titles = append(titles, t.title)
			t.users = append(t.users, user)
		}
	}
	return titles
}

func (list *textList) find(given graph.LicenseText) *text {
	if t := list.byContent[given.Text]; t != nil {
		return t
	}
	if list.byContent == nil {
		list.byContent = map[string]*text{}
	}
	words := strings.Join(strings.Fields(given.Text), " ")
	t := list.byContent[words]
	if t == nil {
		title := strings.TrimSpace(fmt.Sprintf("[%d] %s", len(list.all)+1, given.ID))
		t = &text{title: title, content: given.Text}
		list.all = append(list.all, t)
	}
	list.byContent[words], list.byContent[given.Text] = t, t
	return t
}
