package loss

import (
	"fmt"
	"reflect"
	"slices"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/parallel"
	"github.com/manifest2sbom/manifest2sbom/internal/value/weburl"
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
	// CarriesPortable turns on the carrying of extensions that are [graph.Extension.Portable].
	CarriesPortable bool
	// Lacks names the fields for which a standard has no place at all. If it is set, no
	// other loss is blamed on the standard.
	Lacks []string

	// Report holds the losses, and whatever else the exporter has to say.
	Report graph.Report

	defaults []Default
	// scratch saves withDefaults an allocation for each component.
	scratch graph.Component
}

// EachInParallel calls account for each item, on all cores, with a ledger that no
// other call is using. What the calls report reaches l in the order of the items.
func EachInParallel[T any](l *Ledger, items []T, account func(*Ledger, T)) {
	const batchSize = 128
	blank := *l
	blank.Report = graph.Report{}
	accountBatch := func(batch []T) graph.Report {
		own := blank
		for _, item := range batch {
			account(&own, item)
		}
		return own.Report
	}
	for report := range parallel.Batches(items, batchSize, accountBatch) {
		l.Report.Append(report)
	}
}

// Carry returns the entries that make up for what a component's native fields
// lack. What cannot be carried, it records as lost.
func (l *Ledger) Carry(c, kept *graph.Component) []Entry {
	entries := l.account(c.ID, componentFields(), c, l.withDefaults(kept), !l.Plain)
	if exception, ok := l.labelException(c); ok {
		entries = append(entries, exception)
	}
	return entries
}

// CarryDocument is Carry for the document.
func (l *Ledger) CarryDocument(d, kept *graph.Document) []Entry {
	entries := l.account("", documentFields(), d, kept, !l.Plain)
	for _, d := range l.defaults {
		entries = append(entries, d.entry())
	}
	return entries
}

// Lose records all that a component's native fields lack, where there is no slot.
func (l *Ledger) Lose(c, kept *graph.Component) {
	l.account(c.ID, componentFields(), c, l.withDefaults(kept), false)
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
		if carry && l.CarriesPortable && d.name == extensionsField {
			entries = d.takePortable(entries)
		}
		isID := isComponent && d.name == idField
		switch {
		case l.Manifest && (isID || d.name == manifestField):
			continue
		case !carry || d.name == extensionsField:
			for _, name := range d.lossFields() {
				l.Report.Lose(id, name, l.reason(d))
			}
		case isID:
			// An ID means nothing outside its document, so the native one is no stand-in.
			entries = append(entries, Entry{Prefix + idField, encodeValue(reflect.ValueOf(id))})
		default:
			entries = d.appendEntries(entries)
		}
	}
	return entries
}

// takePortable turns the portable extensions that are missing into entries.
func (d *difference) takePortable(entries []Entry) []Entry {
	var others []reflect.Value
	for _, v := range d.missing {
		if v.Interface().(graph.Extension).Portable {
			entries = append(entries, Entry{Prefix + extensionsField, encodeValue(v)})
		} else {
			others = append(others, v)
		}
	}
	d.missing = others
	return entries
}

// appendEntries is the inverse of restore, which replaces a native value by a
// carried fact that refines it. So such a native value needs no stand-in entry;
// but if it is a fact in its own right, it has to be carried too.
func (d difference) appendEntries(entries []Entry) []Entry {
	index := indexRefiners(d.missing)
	isReplaced := func(v reflect.Value) bool { return index.find(d.missing, v) >= 0 }
	standIns := slices.DeleteFunc(slices.Clone(d.extra), isReplaced)
	texts := citableIn(d.native)
	allMissing := len(d.missing) == len(d.all)
	for _, v := range d.all {
		if !allMissing && !isReplaced(v) {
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
	first := standIns[:min(len(standIns), maxUnindexed)]
	return slices.IndexFunc(first, func(s reflect.Value) bool { return equal(withoutKind(s), v) })
}

func (l *Ledger) reason(d difference) string {
	switch {
	case d.name == extensionsField:
		// Whether the format has a place for it is not known here.
		return "it is not converted to " + l.Format
	case len(d.extra) == 0 && l.Lacks != nil && !slices.Contains(l.Lacks, d.name):
		return fmt.Sprintf("%s is not converted to %s", sample(d.missing), l.Format)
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
	text := weburl.Shorten(encodeValue(facts[0]), maxBytes)
	if facts[0].Kind() == reflect.String && text[0] != '"' {
		text = `"` + text + `"`
	}
	if len(facts) > 1 {
		text += fmt.Sprintf(" and %d more", len(facts)-1)
	}
	return text
}
