// Package copies finds what students handed in, among files, folders and zips.
//
// It only reads. Nothing is unpacked to disk, so no name in a zip leads
// anywhere, and links found in folders or zips are not followed.
package copies

import (
	"archive/zip"
	"bytes"
	"errors"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/unicode/norm"

	"tpgen/internal/msg"
	"tpgen/internal/spreadsheet"
)

// Limits on what is gathered.
const (
	MaxCopies      = 5000
	MaxPackedSize  = 64 << 20 // bytes, for a file inside a zip, which is read in memory
	maxNestedBytes = 96 << 20 // for all the zips inside zips together
	maxZipDepth    = 3
)

// Copy is a file that was handed in.
type Copy struct {
	Path string // for the teacher; a zip counts as a folder
	// Names lists the folders below the place searched, then the file: one may name the student.
	Names []string
	Open  func() (*spreadsheet.Book, error)
}

// Pile is the copies found. It must be closed.
type Pile struct {
	Copies []Copy
	open   []io.Closer
	nested uint64
}

// Close closes the zips.
func (p *Pile) Close() {
	for _, c := range p.open {
		c.Close()
	}
}

// Gather searches paths, leaving out the folder skip.
func Gather(paths []string, skip string) (*Pile, error) {
	p := &Pile{}
	skipped, _ := os.Stat(skip)
	for _, root := range paths {
		if err := p.search(root, skipped); err != nil {
			p.Close()
			return nil, err
		}
	}
	// A file given both by name and through its folder was handed in once.
	seen := map[string]bool{}
	p.Copies = slices.DeleteFunc(p.Copies, func(c Copy) bool {
		again := seen[c.Path]
		seen[c.Path] = true
		return again
	})
	if len(p.Copies) == 0 || len(p.Copies) > MaxCopies {
		p.Close()
		return nil, msg.New("copies.count", msg.Int(len(p.Copies)), msg.Int(MaxCopies))
	}
	return p, nil
}

// isLitter recognises lock files, system files, backups and notes.
func isLitter(name string, byName bool) bool {
	lower := strings.ToLower(name)
	extensions := []string{".tmp", ".bak", ".db", ".ini", ".lnk", ".url", ".txt", ".md", ".log", ".json", ".toml", ".html", ".htm"}
	return strings.HasPrefix(name, ".") && name != ".." || strings.HasPrefix(name, "~") || strings.HasSuffix(name, "~") || lower == "__macosx" ||
		strings.HasSuffix(name, "Zone.Identifier") || !byName && slices.Contains(extensions, path.Ext(lower))
}

func (p *Pile) search(root string, skipped fs.FileInfo) error {
	info, err := os.Stat(root)
	if err != nil {
		return err
	}
	if root = filepath.Clean(root); !info.IsDir() {
		if !isLitter(info.Name(), true) {
			p.addFile(root, []string{filepath.Base(filepath.Dir(root)), filepath.Base(root)})
		}
		return nil
	}
	return fs.WalkDir(os.DirFS(root), ".", func(name string, entry fs.DirEntry, err error) error {
		full, names := filepath.Join(root, name), append([]string{filepath.Base(root)}, strings.Split(name, "/")...)
		switch {
		case name == ".":
			return err
		case err != nil:
			p.addFailure(full, names, err)
		case entry.IsDir():
			if info, _ := entry.Info(); isLitter(entry.Name(), true) || skipped != nil && os.SameFile(info, skipped) {
				return fs.SkipDir
			} else if strings.HasSuffix(name, ".numbers") {
				p.addFailure(full, names, &spreadsheet.ReadError{Reason: spreadsheet.Numbers})
				return fs.SkipDir
			}
		case isLitter(entry.Name(), false):
		case !entry.Type().IsRegular():
			p.addFailure(full, names, msg.New("copies.link"))
		default:
			p.addFile(full, names)
		}
		return nil
	})
}

func (p *Pile) add(where string, names []string, open func() (*spreadsheet.Book, error)) {
	for i, name := range names {
		names[i] = norm.NFC.String(name) // macOS stores accents apart
	}
	p.Copies = append(p.Copies, Copy{Path: where, Names: names, Open: open})
}

func (p *Pile) addFailure(where string, names []string, err error) {
	p.add(where, names, func() (*spreadsheet.Book, error) { return nil, err })
}

func isZip(name string) bool { return strings.EqualFold(path.Ext(name), ".zip") }

// isWorkbook recognises a workbook that was renamed to .zip.
func isWorkbook(archive *zip.Reader) bool {
	return slices.ContainsFunc(archive.File, func(f *zip.File) bool { return f.Name == "[Content_Types].xml" || f.Name == "mimetype" })
}

func (p *Pile) addFile(where string, names []string) {
	if isZip(where) {
		archive, err := zip.OpenReader(where)
		if err == nil || errors.Is(err, zip.ErrInsecurePath) {
			if p.open = append(p.open, archive); !isWorkbook(&archive.Reader) {
				p.addZip(where, names, &archive.Reader, 1)
				return
			}
		}
	}
	p.add(where, names, func() (*spreadsheet.Book, error) { return spreadsheet.Open(where) })
}

func (p *Pile) addZip(where string, outer []string, archive *zip.Reader, depth int) {
	for _, f := range archive.File {
		name := f.Name
		if !utf8.ValidString(name) {
			name, _ = charmap.CodePage850.NewDecoder().String(name) // as Windows writes them in France
		}
		name = strings.ReplaceAll(name, `\`, "/")
		parts := strings.FieldsFunc(name, func(r rune) bool { return r == '/' })
		parts = slices.DeleteFunc(parts, func(part string) bool { return part == "." })
		if len(parts) == 0 || strings.HasSuffix(name, "/") || isLitter(parts[len(parts)-1], false) || len(p.Copies) > MaxCopies ||
			slices.ContainsFunc(parts, func(part string) bool { return isLitter(part, true) }) {
			continue
		}
		full, names := where+"/"+strings.Join(parts, "/"), slices.Concat(outer, parts)
		if f.Mode()&fs.ModeSymlink != 0 {
			p.addFailure(full, names, msg.New("copies.link"))
		} else if inner := p.inner(f, depth); inner != nil {
			p.addZip(full, names, inner, depth+1)
		} else {
			p.add(full, names, func() (*spreadsheet.Book, error) {
				data, err := unpack(f)
				if err != nil {
					return nil, err
				}
				return spreadsheet.Read(data)
			})
		}
	}
}

// inner opens a zip that a student handed in, or returns nil.
func (p *Pile) inner(f *zip.File, depth int) *zip.Reader {
	if !isZip(f.Name) || depth >= maxZipDepth || f.UncompressedSize64 > maxNestedBytes-p.nested {
		return nil
	}
	data, err := unpack(f)
	if err != nil {
		return nil
	}
	archive, _ := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if archive == nil || isWorkbook(archive) {
		return nil
	}
	p.nested += f.UncompressedSize64
	return archive
}

func unpack(f *zip.File) ([]byte, error) {
	const encrypted = 1
	switch {
	case f.Flags&encrypted != 0:
		return nil, &spreadsheet.ReadError{Reason: spreadsheet.Encrypted}
	case f.UncompressedSize64 > MaxPackedSize:
		return nil, &spreadsheet.ReadError{Reason: spreadsheet.TooLarge, Limit: spreadsheet.FileSize}
	}
	data := make([]byte, f.UncompressedSize64)
	r, err := f.Open()
	if err == nil {
		defer r.Close()
		_, err = io.ReadFull(r, data)
	}
	if err != nil {
		return nil, &spreadsheet.ReadError{Reason: spreadsheet.Damaged, Err: err}
	}
	return data, nil
}
