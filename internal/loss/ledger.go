package loss

import (
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
)

// Ledger accounts for one export.
//
// Its methods take the truth and what is kept: the component or document as our
// importer reads it from the native fields alone. In what is kept, edges and
// roots name components by their true IDs.
type Ledger struct {
	// Format names the output in reasons, as in "SPDX 2.3".
	Format string
	// Plain turns carrying off.
	Plain bool
	// Manifest leaves IDs and manifest paths out of the account: a manifest has
	// no references, and takes the place of the one that was read.
	Manifest bool

	// Report holds the losses, and whatever else the exporter has to say.
	Report graph.Report
}

// Carry returns the entries that make up for what a component's native fields
// lack. What cannot be carried, it records as lost.
func (l *Ledger) Carry(c, kept *graph.Component) []Entry {
	return l.account(c.ID, componentFields(), c, kept, !l.Plain)
}

// CarryDocument is Carry for the document.
func (l *Ledger) CarryDocument(d, kept *graph.Document) []Entry {
	return l.account("", documentFields(), d, kept, !l.Plain)
}

// Lose records all that a component's native fields lack, where there is no slot.
func (l *Ledger) Lose(c, kept *graph.Component) {
	l.account(c.ID, componentFields(), c, kept, false)
}

// LoseDocument is Lose for the document.
func (l *Ledger) LoseDocument(d, kept *graph.Document) {
	l.account("", documentFields(), d, kept, false)
}

// Omit records that a component is left out whole.
func (l *Ledger) Omit(c *graph.Component, reason string) {
	l.Report.Lose(c.ID, "component", reason)
}

func (l *Ledger) account(id string, fields []field, truth, kept any, carry bool) []Entry {
	_, isComponent := truth.(*graph.Component)
	var entries []Entry
	for d := range differences(fields, reflect.ValueOf(truth).Elem(), reflect.ValueOf(kept).Elem()) {
		isHandle := isComponent && (d.name == idField || d.name == manifestField)
		switch {
		case isHandle && l.Manifest:
		case !carry || d.name == extensionsField:
			for _, name := range d.lossFields() {
				l.Report.Lose(id, name, l.reason(d))
			}
		case isHandle && d.name == idField:
			// An ID means nothing outside its document, so the native one is no stand-in.
			entries = append(entries, Entry{Prefix + idField, encodeValue(reflect.ValueOf(id))})
		default:
			entries = d.appendEntries(entries)
		}
	}
	return entries
}

// appendEntries is the inverse of restore. A native value that a carried fact
// refines gives way to it, and so needs no stand-in entry; but a true one that
// would give way has to be carried again.
func (d difference) appendEntries(entries []Entry) []Entry {
	index, texts := indexRefiners(d.missing), citableIn(d.native)
	standIns := slices.DeleteFunc(slices.Clone(d.extra), func(v reflect.Value) bool { return index.find(d.missing, v) >= 0 })
	for _, v := range d.all {
		if len(d.missing) < len(d.all) && index.find(d.missing, v) < 0 {
			continue
		}
		if i := indexButForKind(standIns, v); i >= 0 {
			entries = append(entries, Entry{Prefix + standIn + d.name + onlyKind, texts.encode(standIns[i])})
			standIns = slices.Delete(standIns, i, i+1)
		} else {
			entries = append(entries, Entry{Prefix + d.name, texts.encode(v)})
		}
	}
	for _, v := range standIns {
		entries = append(entries, Entry{Prefix + standIn + d.name, texts.encode(v)})
	}
	return entries
}

// indexButForKind finds the stand-in that adds only a kind to a party, or returns
// -1. Both lists are mostly in one order, so it looks at the first few alone.
func indexButForKind(standIns []reflect.Value, v reflect.Value) int {
	if v.Type() != partyType {
		return -1
	}
	return slices.IndexFunc(standIns[:min(len(standIns), crowd)], func(s reflect.Value) bool { return equal(withoutKind(s), v) })
}

func (l *Ledger) reason(d difference) string {
	switch {
	case d.name == extensionsField:
		return l.Format + " has no place for it"
	case len(d.extra) == 0:
		return fmt.Sprintf("%s has no place for %s", l.Format, sample(d.missing))
	case len(d.missing) == 0:
		return fmt.Sprintf("it is not known, but reads as %s in %s", sample(d.extra), l.Format)
	}
	return fmt.Sprintf("%s reads as %s in %s", sample(d.missing), sample(d.extra), l.Format)
}

// sample shows the first of some facts, and counts the rest.
func sample(facts []reflect.Value) string {
	const maxBytes = 120
	text := encodeValue(facts[0])
	if len(text) > maxBytes {
		text = strings.ToValidUTF8(text[:maxBytes], "") + "…"
	}
	if facts[0].Kind() == reflect.String && text[0] != '"' {
		text = `"` + text + `"`
	}
	if len(facts) > 1 {
		text += fmt.Sprintf(" and %d more", len(facts)-1)
	}
	return text
}
