package sysand

import (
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
	var all []*library
	add := func(family, file, name, alias string, uses ...*library) *library {
		l := &library{family, file, name, alias, uses}
		all = append(all, l)
		return l
	}
	semantic := add("KerML", "Semantic-Library", "Kernel Semantic Library", "semantic-library")
	dataTypes := add("KerML", "Data-Type-Library", "Kernel Data Type Library", "data-type-library", semantic)
	functions := add("KerML", "Function-Library", "Kernel Function Library", "function-library", semantic, dataTypes)
	semantic.uses = []*library{dataTypes, functions}

	systems := add("SysML", "Systems-Library", "SysML Systems Library", "systems-library",
		semantic, dataTypes, functions)
	units := add("SysML", "Quantities-and-Units-Domain-Library", "SysML Quantities and Units Library",
		"quantities-and-units-library", semantic, dataTypes, functions, systems)
	add("SysML", "Analysis-Domain-Library", "SysML Analysis Library",
		"analysis-library", semantic, dataTypes, functions, systems, units)
	add("SysML", "Geometry-Domain-Library", "SysML Geometry Library",
		"geometry-library", semantic, dataTypes, functions, systems, units)
	add("SysML", "Cause-and-Effect-Domain-Library", "SysML Cause and Effect Library",
		"cause-and-effect-library", semantic, dataTypes, functions, systems)
	add("SysML", "Metadata-Domain-Library", "SysML Metadata Library",
		"metadata-library", semantic, dataTypes, systems)
	add("SysML", "Requirement-Derivation-Domain-Library", "SysML Requirement Derivation Library",
		"requirement-derivation-library", semantic, functions, systems)
	return all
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
