package spreadsheet

import (
	"archive/zip"
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/importers"
	"github.com/manifest2sbom/manifest2sbom/internal/safeio/limit"
)

const (
	workbookPart = "xl/workbook.xml"
	// excelize copies a shared text or a number format into each cell that uses it,
	// so a small file with a long one could fill the memory.
	maxSharedText   = 256 << 10
	maxNumberFormat = 4 << 10
)

func overLimit(what string) error {
	return fmt.Errorf("the workbook is %w of %s", limit.ErrExceeded, what)
}

// workbook is an open xlsx file, with the amounts that were read of it so far.
type workbook struct {
	*excelize.File
	sharedTexts      int
	cells, textBytes int
}

func readWorkbook(in *importers.Input) []*sheet {
	at := graph.Position{File: in.Path}
	sheets, err := readSheets(in)
	if errors.Is(err, limit.ErrExceeded) {
		in.Report.Errorf(at, "limit", "%v; copy the list into a new file, or split it", err)
	} else if err != nil {
		in.Report.Errorf(at, "syntax", "the file is no readable xlsx workbook (%v); save it again as xlsx or CSV", err)
	}
	return sheets
}

func readSheets(in *importers.Input) (sheets []*sheet, err error) {
	defer func() {
		if cause := recover(); cause != nil { // excelize trusts some of a file's indexes
			err = fmt.Errorf("%v", cause)
		}
	}()
	if err := checkArchive(in); err != nil {
		return nil, err
	}
	// With equal limits, excelize writes no temporary files.
	options := excelize.Options{UnzipSizeLimit: limit.Manifest, UnzipXMLSizeLimit: limit.Manifest}
	file, err := excelize.OpenReader(strings.NewReader(in.Content), options)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	w := &workbook{File: file}
	if err := w.checkSharedTexts(); err != nil {
		return nil, err
	}
	if len(w.GetSheetList()) == 0 {
		return nil, errors.New("it has no sheet")
	}
	parts := w.targets(workbookPart)
	for _, entry := range w.WorkBook.Sheets.Sheet {
		s := &sheet{file: in.Path, name: entry.Name, isHidden: cmp.Or(entry.State, "visible") != "visible"}
		part, isAbsolute := strings.CutPrefix(parts[entry.ID], "/")
		if !isAbsolute {
			part = path.Join(path.Dir(workbookPart), part)
		}
		if err := w.readSheet(s, part); err != nil {
			return nil, fmt.Errorf("sheet %q: %w", s.name, err)
		}
		sheets = append(sheets, s)
	}
	return sheets, nil
}

// checkArchive goes by the sizes that an archive states. Reading fails on any that is false.
func checkArchive(in *importers.Input) error {
	archive, err := zip.NewReader(strings.NewReader(in.Content), int64(len(in.Content)))
	if err != nil {
		return err
	}
	var size uint64
	for _, file := range archive.File {
		size += min(file.UncompressedSize64, limit.Manifest+1)
	}
	if size > limit.Manifest {
		return overLimit(fmt.Sprint(limit.Manifest>>20, " MiB, unpacked"))
	}
	holdsNotes := func(file *zip.File) bool { return strings.HasPrefix(file.Name, "xl/comments") }
	if slices.ContainsFunc(archive.File, holdsNotes) {
		in.Report.Lose("", "notes", in.Path+": the notes on cells are not read")
	}
	return nil
}

func (w *workbook) checkSharedTexts() error {
	var shared struct {
		Items []struct {
			XML string `xml:",innerxml"`
		} `xml:"si"`
	}
	if data := w.part("xl/sharedStrings.xml"); len(data) > 0 {
		if err := newXMLDecoder(data).Decode(&shared); err != nil {
			return err
		}
	}
	w.sharedTexts = len(shared.Items)
	for _, item := range shared.Items {
		if len(item.XML) > maxSharedText {
			return overLimit(fmt.Sprint(maxSharedText>>10, " KiB in a cell"))
		}
	}
	if w.Styles.NumFmts == nil {
		return nil
	}
	for _, format := range w.Styles.NumFmts.NumFmt {
		if len(format.FormatCode)+len(format.FormatCode16) > maxNumberFormat {
			return overLimit(fmt.Sprint(maxNumberFormat>>10, " KiB in a number format"))
		}
	}
	return nil
}

func (w *workbook) part(name string) []byte {
	value, _ := w.Pkg.Load(name)
	data, _ := value.([]byte)
	return data
}

// targets returns the parts and the addresses that a part refers to, by their IDs.
func (w *workbook) targets(part string) map[string]string {
	var file struct {
		Relationships []struct {
			ID     string `xml:"Id,attr"`
			Target string `xml:"Target,attr"`
		} `xml:"Relationship"`
	}
	folder, name := path.Split(part)
	_ = xml.Unmarshal(w.part(folder+"_rels/"+name+".rels"), &file) // a part that refers to nothing has no such file
	targets := map[string]string{}
	for _, r := range file.Relationships {
		targets[r.ID] = strings.ReplaceAll(r.Target, `\`, "/")
	}
	return targets
}

// spend counts cells and text against the limits of the whole workbook.
func (w *workbook) spend(cells, textBytes int) error {
	w.cells += cells
	w.textBytes += textBytes
	switch {
	case w.cells > maxCells:
		return overLimit(fmt.Sprint(maxCells, " cells"))
	case w.textBytes > limit.Manifest:
		return overLimit(fmt.Sprint(limit.Manifest>>20, " MiB of text"))
	}
	return nil
}

func (w *workbook) readSheet(s *sheet, part string) error {
	// The part counts as text, since any number of sheets may name it.
	if err := w.spend(0, len(w.part(part))/2); err != nil {
		return err
	}
	m, err := readMarkup(w.part(part), w.sharedTexts)
	if err != nil {
		return err
	}
	rows, err := w.Rows(s.name)
	if err != nil {
		return err
	}
	for number := 1; rows.Next(); number++ {
		texts, err := rows.Columns()
		if err != nil {
			return err
		}
		r := row{number: number, line: number, cells: make([]cell, len(texts))}
		textBytes := 0
		for i, text := range texts {
			r.cells[i] = m.cells[point{number, i}]
			r.cells[i].text = trim(text)
			textBytes += len(text)
		}
		s.add(r)
		if err := w.spend(len(texts)+1, textBytes); err != nil {
			return err
		}
	}
	if err := rows.Close(); err != nil {
		return err
	}
	return w.spread(s, m, w.targets(part))
}

// spread gives each row of a merged cell its text, and each linked cell its address.
func (w *workbook) spread(s *sheet, m *markup, addresses map[string]string) error {
	for _, a := range m.areas {
		if a.linkID != "" && !isURL(addresses[a.linkID]) {
			continue // a link to a mail address, or to a file on the author's machine
		}
		first, found := slices.BinarySearchFunc(s.rows, a.top, func(r row, number int) int { return r.number - number })
		if !found || a.left >= len(s.rows[first].cells) {
			continue
		}
		value := s.rows[first].cells[a.left]
		for i := first; i < len(s.rows) && s.rows[i].number <= a.bottom; i++ {
			r := &s.rows[i]
			missing := max(0, a.left+1-len(r.cells))
			if err := w.spend(missing+1, len(value.text)+len(addresses[a.linkID])); err != nil {
				return err
			}
			r.cells = append(r.cells, make([]cell, missing)...)
			if a.linkID != "" {
				r.cells[a.left].link = addresses[a.linkID]
			} else {
				r.cells[a.left] = value
			}
		}
	}
	return nil
}
