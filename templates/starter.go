package templates

import (
	_ "embed"

	"tpgen/internal/msg"
)

var (
	//go:embed standard/starter.fr.toml
	frenchStarter string
	//go:embed standard/starter.en.toml
	englishStarter string
)

// Starter returns the text of a lab file to start from, commented in lang ("fr"
// or "en"): a short one if from is empty, else a copy of that lab.
func Starter(from, lang string) (string, error) {
	if from == "" {
		return msg.Text{FR: frenchStarter, EN: englishStarter}.In(msg.Lang(lang)), nil
	}
	l, err := Load(from)
	if err != nil {
		return "", err
	}
	return msg.Lang(lang).T("labfile.copy", l.Name) + "\n\n" + l.Source, nil
}
