package batch

import (
	"archive/zip"
	"bytes"
	"encoding/json"
	"io"
	"os"
	"path"
	"path/filepath"
	"strings"

	"tpgen/internal/lab"
	"tpgen/internal/marker"
	"tpgen/internal/msg"
	"tpgen/internal/roster"
	"tpgen/internal/textfile"
	"tpgen/recurrence"
	"tpgen/templates"
)

// Format is the version of the manifest that this program writes. It must read
// every earlier one.
const Format = 1

const (
	manifestName    = "manifest.json"
	maxManifestSize = 16 << 20
	maxBatchSize    = 300 << 20
)

// Manifest holds all that is needed to mark a batch later, without the lab file.
type Manifest struct {
	Format   int               `json:"format"`
	Lang     msg.Lang          `json:"lang"`
	Level    marker.Role       `json:"level"`
	Steps    int               `json:"steps"`
	Settings []lab.Setting     `json:"settings"`
	Method   recurrence.Method `json:"method,omitempty"`
	// A class has a seed and students; Fixed names the settings that its variants share.
	Seed     string            `json:"seed,omitempty"`
	Fixed    []string          `json:"fixed,omitempty"`
	Students []Student         `json:"students,omitempty"`
	Moodle   *roster.Worksheet `json:"moodle,omitempty"`
	Files    []string          `json:"files"`
	Lab      LabFile           `json:"lab"`
}

// Student is a member of a class, with the values drawn for them.
type Student struct {
	lab.Owner
	ID       string        `json:"id,omitempty"` // Moodle's
	File     string        `json:"file"`         // the name of their files, without extension
	Draw     string        `json:"draw"`         // what, with the seed, their variant follows from
	Settings []lab.Setting `json:"settings"`
}

// LabFile is a copy of the lab file.
type LabFile struct {
	Name   string `json:"name"`
	Source string `json:"source"`
}

// ParseManifest reads a manifest; name stands for it in errors.
func ParseManifest(name string, data []byte) (*Manifest, error) {
	text, _ := textfile.Decode(data)
	var m Manifest
	err := json.Unmarshal([]byte(text), &m)
	switch {
	case m.Format > Format:
		return nil, msg.New("batch.newer", msg.Raw(name))
	case err != nil || m.Format < 1 || m.Lab.Source == "" || m.Moodle != nil && !m.Moodle.Valid():
		return nil, msg.New("batch.not-a-manifest", msg.Raw(name))
	}
	return &m, nil
}

// Open reads a batch's manifest, given the batch's folder or zip, the teacher's folder, or the manifest itself.
func Open(where string) (*Manifest, error) {
	info, err := os.Stat(where)
	if err != nil {
		return nil, err
	}
	if !info.IsDir() {
		data, err := textfile.ReadFile(where, maxBatchSize)
		if err != nil {
			return nil, err
		}
		return Unpack(where, data)
	}
	for _, folder := range []string{"", teacherFolder(msg.French), teacherFolder(msg.English)} {
		candidate := filepath.Join(where, folder, manifestName)
		data, err := textfile.ReadFile(candidate, maxManifestSize)
		if err == nil {
			return ParseManifest(candidate, data)
		}
		if !os.IsNotExist(err) {
			return nil, err
		}
	}
	return nil, msg.New("batch.no-manifest", msg.Raw(where))
}

// Unpack reads a manifest given as itself, or as the zip of its batch.
func Unpack(name string, data []byte) (*Manifest, error) {
	archive, _ := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if archive == nil {
		return ParseManifest(name, data)
	}
	for _, f := range archive.File {
		if path.Base(strings.ReplaceAll(f.Name, `\`, "/")) != manifestName || f.UncompressedSize64 > maxManifestSize {
			continue
		}
		r, err := f.Open()
		if err == nil {
			data, err = io.ReadAll(r) // a zip yields no more than the size it declares
			r.Close()
		}
		if err == nil {
			return ParseManifest(name, data)
		}
	}
	return nil, msg.New("batch.not-a-manifest", msg.Raw(name))
}

// Beside finds the manifest of the batch that a file still lies in.
func Beside(file string) (*Manifest, bool) {
	dir, err := filepath.Abs(file)
	for range 3 {
		dir = filepath.Dir(dir)
		if m, openErr := Open(dir); err == nil && openErr == nil {
			return m, true
		}
	}
	return nil, false
}

// Load returns the batch's lab, with the numbers it was generated with.
func (m *Manifest) Load() (*lab.Lab, error) {
	l, err := templates.Parse(m.Lab.Name+".toml", []byte(m.Lab.Source))
	if err != nil {
		return nil, err
	}
	return marker.Marker{Steps: m.Steps, Settings: m.Settings, Method: m.Method}.Apply(l)
}
