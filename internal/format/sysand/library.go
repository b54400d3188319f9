package sysand

import (
	"slices"
	"strings"
	"sync"
)

const (
	specifications = "https://www.omg.org/spec/"
	// edition is that of the standard libraries that are built into Sysand.
	edition = "20250201"
)

// library is a standard library of KerML or SysML.
type library struct {
	family, file, name string
	// alias is the name after "urn:kpar:" that releases before 0.1 also knew.
	alias string
	uses  []*library
}

var libraries = sync.OnceValue(func() []*library {
	var (
		semantic  = &library{"KerML", "Semantic-Library", "Kernel Semantic Library", "semantic-library", nil}
		dataTypes = &library{"KerML", "Data-Type-Library", "Kernel Data Type Library", "data-type-library", []*library{semantic}}
		functions = &library{"KerML", "Function-Library", "Kernel Function Library", "function-library", []*library{semantic, dataTypes}}
		kernel    = []*library{semantic, dataTypes, functions}
		systems   = &library{"SysML", "Systems-Library", "SysML Systems Library", "systems-library", kernel}
		base      = slices.Concat(kernel, []*library{systems})
		units     = &library{"SysML", "Quantities-and-Units-Domain-Library", "SysML Quantities and Units Library", "quantities-and-units-library", base}
		measured  = slices.Concat(base, []*library{units})
	)
	semantic.uses = []*library{dataTypes, functions}
	return slices.Concat(measured, []*library{
		{"SysML", "Analysis-Domain-Library", "SysML Analysis Library", "analysis-library", measured},
		{"SysML", "Geometry-Domain-Library", "SysML Geometry Library", "geometry-library", measured},
		{"SysML", "Cause-and-Effect-Domain-Library", "SysML Cause and Effect Library", "cause-and-effect-library", base},
		{"SysML", "Metadata-Domain-Library", "SysML Metadata Library", "metadata-library", []*library{semantic, dataTypes, systems}},
		{"SysML", "Requirement-Derivation-Domain-Library", "SysML Requirement Derivation Library", "requirement-derivation-library",
			[]*library{semantic, functions, systems}},
	})
})

func (l *library) iri() string {
	return specifications + l.family + "/" + edition + "/" + l.file + ArchiveEnding
}

func (l *library) version() string {
	if l.family == "KerML" {
		return "1.0.0"
	}
	return "2.0.0"
}

// findLibrary knows a library by its alias, and by its IRI in any edition.
func findLibrary(iri string) *library {
	alias, isAlias := strings.CutPrefix(iri, kparPrefix)
	if !isAlias && !strings.HasPrefix(iri, specifications) {
		return nil
	}
	file := strings.TrimSuffix(iri[strings.LastIndexByte(iri, '/')+1:], ArchiveEnding)
	for _, l := range libraries() {
		if l.alias == alias || l.file == file {
			return l
		}
	}
	return nil
}

// Canonical returns the IRI that the alias of a standard library stands for, and
// any other IRI as it is.
func Canonical(iri string) string {
	if strings.HasPrefix(iri, kparPrefix) {
		if l := findLibrary(iri); l != nil {
			return l.iri()
		}
	}
	return iri
}

// Library returns the standard library that Sysand has built in for an IRI, or nil.
func Library(iri string) *Project {
	l := findLibrary(iri)
	if l == nil || Canonical(iri) != l.iri() {
		return nil
	}
	p := &Project{Info: Info{Name: l.name, Version: l.version()}, IRIs: []string{l.iri()}}
	for _, used := range l.uses {
		p.Usages = append(p.Usages, Usage{Resource: used.iri(), Constraint: used.version()})
	}
	return p
}
