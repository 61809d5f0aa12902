// Package templates holds the built-in labs, reads and checks any lab file, and
// computes its answers. docs/lab-file.md describes the format.
package templates

import (
	"embed"
	"errors"
	"io/fs"
	"slices"
	"strings"

	"tpgen/internal/files/textfile"
	"tpgen/internal/lab"
	"tpgen/internal/lab/labfile"
	"tpgen/internal/msg"
)

// Default is the lab used when none is named.
const Default = "hare-lynx"

//go:embed *.toml
var builtIn embed.FS

//go:embed standard/questions.toml
var populationQuestions string

//go:embed standard/sequences
var sequenceFiles embed.FS

// sequenceQuestions joins those files. Reading what is embedded cannot fail.
func sequenceQuestions() string {
	var text strings.Builder
	names, _ := fs.Glob(sequenceFiles, "standard/sequences/*")
	for _, name := range names {
		data, _ := sequenceFiles.ReadFile(name)
		text.Write(append(data, '\n'))
	}
	return text.String()
}

var standard = labfile.Standard{
	Populations: labfile.NewSet("standard/questions.toml", populationQuestions),
	Sequences:   labfile.NewSet("standard/sequences", sequenceQuestions()),
}

// Lab is a lab that was read and checked. It is never modified, so goroutines may share it.
type Lab = lab.Lab

// Numbers says which of a lab's numbers to change; the zero value changes none. Its fields are:
//
//	Set    []Setting         // initial populations such as x0, parameters, a differential system's step h
//	Steps  int               // the last n of the table
//	Method recurrence.Method // for a differential system
type Numbers = lab.Numbers

// Setting gives a Value to the number called Name.
type Setting = lab.Setting

// Names lists the built-in labs, the default first.
func Names() []string {
	entries, _ := builtIn.ReadDir(".")
	names := []string{Default}
	for _, entry := range entries {
		if name := strings.TrimSuffix(entry.Name(), ".toml"); name != Default {
			names = append(names, name)
		}
	}
	return names
}

// Load returns the built-in lab of that name, or else the lab in the file at that path.
func Load(nameOrPath string) (*Lab, error) {
	if slices.Contains(Names(), nameOrPath) {
		data, _ := builtIn.ReadFile(nameOrPath + ".toml")
		l, err := Parse(nameOrPath+".toml", data)
		if err == nil {
			l.BuiltIn = true
		}
		return l, err
	}
	data, err := textfile.ReadFile(nameOrPath, labfile.MaxSize)
	if errors.Is(err, fs.ErrNotExist) && !strings.ContainsAny(nameOrPath, `./\`) {
		return nil, msg.New("labfile.unknown-lab", msg.Raw(nameOrPath), msg.Suggest(nameOrPath, Names()))
	}
	if err != nil {
		return nil, err
	}
	return Parse(nameOrPath, data)
}

// Parse reads the content of a lab file. path names the lab and its errors,
// which give the line and the cause.
func Parse(path string, data []byte) (*Lab, error) {
	return labfile.Parse(path, data, standard)
}
