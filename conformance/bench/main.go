// Command bench measures manifest2sbom beside its peers and floors, as whole
// processes, and prints the figures and their ratios as Markdown. Run it from its
// own folder, or with "make bench".
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
)

// bench is one run. Inputs, outputs and built programs lie in its working
// directory, and are made when the first row needs them.
type bench struct {
	source string
	rows   *regexp.Regexp
	made   map[string]bool
}

func main() {
	log.SetFlags(0)
	rows := flag.String("rows", "", "measure only the rows whose names match this `regexp`")
	keep := flag.String("keep", "", "work in this new `folder`, and leave the inputs there for profiling")
	flag.Parse()
	if err := run(*rows, *keep); err != nil {
		log.Fatal(err)
	}
}

func run(rows, dir string) (err error) {
	b := &bench{made: map[string]bool{}}
	b.rows, err = regexp.Compile(rows)
	if err != nil {
		return err
	}
	b.source, err = os.Getwd()
	if err != nil {
		return err
	}
	if dir != "" {
		err = os.Mkdir(dir, 0o777)
	} else {
		dir, err = os.MkdirTemp("", "manifest2sbom-bench-")
		defer os.RemoveAll(dir)
	}
	if err != nil {
		return err
	}
	if err := os.Chdir(dir); err != nil {
		return err
	}
	if err := b.build(filepath.Join(b.source, "..", ".."), "./cmd/manifest2sbom"); err != nil {
		return err
	}
	if err := b.build(b.source, "./stopwatch", "./empty", "./protobom", "./tokencopy"); err != nil {
		return err
	}
	fmt.Printf("%s, %d cores, %s/%s, %s. A cell is wall time / CPU time / peak memory.\n",
		processor(), runtime.NumCPU(), runtime.GOOS, runtime.GOARCH, runtime.Version())
	for _, table := range []func() error{b.conversions, b.ortResults, b.floors, b.scaling} {
		if err := table(); err != nil {
			return err
		}
	}
	return nil
}

// once makes an input unless it has been made.
func (b *bench) once(name string, generate func() error) error {
	if b.made[name] {
		return nil
	}
	b.made[name] = true
	return generate()
}

func processor() string {
	info, _ := os.ReadFile("/proc/cpuinfo") // only Linux has it
	for line := range strings.Lines(string(info)) {
		if key, value, _ := strings.Cut(line, ":"); strings.TrimSpace(key) == "model name" {
			return strings.TrimSpace(value)
		}
	}
	return "Unknown processor"
}
