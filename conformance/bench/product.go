package main

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// namePrefix and a number start the name of each generated component, so that it
// can be found in an output of any format.
const namePrefix = "unit"

// product is a made-up application with its packages.
type product struct {
	number           int
	packages, direct []*pkg
}

type pkg struct {
	number                     int
	ecosystem, vendor          string
	name, version, description string
	license, sha1, sha256      string
	needs                      []*pkg
}

func seeded() *rand.Rand { return rand.New(rand.NewPCG(1, 2)) }

func pick(r *rand.Rand, choices ...string) string { return choices[r.IntN(len(choices))] }

func word(r *rand.Rand) string {
	return pick(r, "queue", "socket", "image", "table", "zip", "clock", "graph", "mail",
		"shell", "locale", "matrix", "router", "store", "trace")
}

func hexDigits(r *rand.Rand, count int) string {
	digits := make([]byte, count)
	for i := range digits {
		digits[i] = "0123456789abcdef"[r.IntN(16)]
	}
	return string(digits)
}

func newPackage(r *rand.Rand, number int) *pkg {
	words := make([]string, 8)
	for i := range words {
		words[i] = word(r)
	}
	return &pkg{
		number:      number,
		ecosystem:   pick(r, "npm", "npm", "maven", "pypi", "golang", "cargo"),
		vendor:      pick(r, "alder", "birch", "cedar", "hazel", "larch", "maple", "rowan"),
		name:        fmt.Sprintf("%s%d-%s", namePrefix, number, word(r)),
		version:     fmt.Sprintf("%d.%d.%d", r.IntN(9), r.IntN(40), 1+r.IntN(15)),
		description: "A " + strings.Join(words, " ") + ".",
		license: pick(r, "MIT", "MIT", "MIT", "MIT", "Apache-2.0", "Apache-2.0", "BSD-2-Clause", "Zlib", "EPL-2.0",
			"Apache-2.0 OR MIT", "Apache-2.0 WITH LLVM-exception"),
		sha1:   hexDigits(r, 40),
		sha256: hexDigits(r, 64),
	}
}

func newPackages(n int) []*pkg {
	r, packages := seeded(), make([]*pkg, n)
	for i := range packages {
		packages[i] = newPackage(r, i)
	}
	return packages
}

// newProduct returns n packages with three edges each on average. Edges lead to
// higher numbers, so there is no cycle, and the root reaches every package.
func newProduct(n int) product {
	const direct = 10
	r, packages := seeded(), newPackages(n)
	for i := direct; i < n; i++ {
		users := map[int]bool{}
		for range 1 + r.IntN(5) {
			if user := r.IntN(i); !users[user] {
				users[user] = true
				packages[user].needs = append(packages[user].needs, packages[i])
			}
		}
	}
	return product{packages: packages, direct: packages[:direct]}
}

// directJars returns a product that every manifest format can hold: Maven packages
// that the root depends on itself.
func directJars(n int) product {
	packages := newPackages(n)
	for _, p := range packages {
		p.ecosystem = "maven"
	}
	return product{packages: packages, direct: packages}
}

func (p *pkg) purl() string {
	switch p.ecosystem {
	case "maven":
		return fmt.Sprintf("pkg:maven/org.%s/%s@%s", p.vendor, p.name, p.version)
	case "golang":
		return fmt.Sprintf("pkg:golang/%s.example/%s@v%s", p.vendor, p.name, p.version)
	}
	return fmt.Sprintf("pkg:%s/%s@%s", p.ecosystem, p.name, p.version)
}

func (p *pkg) supplier() string { return strings.ToUpper(p.vendor[:1]) + p.vendor[1:] + " Systems" }
func (p *pkg) homepage() string { return "https://www." + p.vendor + ".example/" + p.name }
func (p *pkg) repository() string {
	return "https://forge.example.org/" + p.vendor + "/" + p.name + ".git"
}
func (p *pkg) download() string {
	return "https://files.example.org/" + p.name + "-" + p.version + ".tar.gz"
}

func each[T any](packages []*pkg, f func(*pkg) T) []T {
	results := make([]T, len(packages))
	for i, p := range packages {
		results[i] = f(p)
	}
	return results
}
