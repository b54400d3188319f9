// Command tokencopy copies a JSON file token by token, and indents it as
// manifest2sbom does. No converter that checks its input can do less.
package main

import (
	"errors"
	"io"
	"log"
	"os"

	"github.com/go-json-experiment/json/jsontext"
)

func main() {
	if len(os.Args) != 3 {
		log.Fatal("usage: tokencopy INPUT OUTPUT")
	}
	if err := copyFile(os.Args[1], os.Args[2]); err != nil {
		log.Fatal(err)
	}
}

func copyFile(from, to string) error {
	in, err := os.Open(from)
	if err != nil {
		return err
	}
	defer in.Close()
	out, err := os.Create(to)
	if err != nil {
		return err
	}
	return errors.Join(copyTokens(in, out), out.Close())
}

func copyTokens(in io.Reader, out io.Writer) error {
	decoder := jsontext.NewDecoder(in)
	encoder := jsontext.NewEncoder(out, jsontext.WithIndent("  "))
	for {
		token, err := decoder.ReadToken()
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err != nil {
			return err
		}
		if err := encoder.WriteToken(token); err != nil {
			return err
		}
	}
}
