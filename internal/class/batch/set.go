package batch

import (
	"bytes"
	"sync"

	"tpgen/internal/class/manifest"
	"tpgen/internal/lab"
	"tpgen/internal/lab/key"
	"tpgen/internal/lab/stamp"
	"tpgen/internal/lab/wording"
	"tpgen/internal/msg"
	"tpgen/internal/print/typeset"
	"tpgen/workbook"
	"tpgen/worksheets"
)

// maxKeptRows bounds the tables of the keys that a batch keeps from its plan to
// its end. A larger one keeps each key only while that student's files are made.
const maxKeptRows = 40_000

// set is what one student's files, the teacher's for them and those of the whole class have in common.
type set struct {
	lab       *lab.Lab
	scheme    []manifest.Question
	changes   []msg.Message // from the lab file's questions
	answers   []key.Answer
	statement func() (*typeset.PDF, error)
	shared    []int // the ranks of the files that a helper can make

	mu     sync.Mutex
	kept   *key.Key
	keeps  bool // the key, to the end of the batch
	unmade int  // files
}

// key returns the key. Asked for one of the set's own files, it stays until the last is made.
func (s *set) key(ownFile bool) (*key.Key, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.kept != nil {
		return s.kept, nil
	}
	k, err := key.New(s.lab)
	if s.keeps || ownFile {
		s.kept = k
	}
	return k, err
}

func (s *set) made() {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.unmade--; s.unmade <= 0 && !s.keeps {
		s.kept = nil
	}
}

// readQuestions works out the points, and how the set's numbers alter the questions.
func (s *set) readQuestions() error {
	k, err := s.key(false)
	if err != nil {
		return err
	}
	parts, err := wording.Fill(k, msg.French, wording.Numbers)
	s.answers = k.Answers
	s.scheme, s.changes = manifest.SchemeIn(parts), wording.ChangesIn(k.Lab, parts).Warnings()
	return err
}

// addSet lists one student's files and the teacher's for them.
func (b *Batch) addSet(l *lab.Lab, owner lab.Owner, student, teacher string) {
	lang := b.request.Lang
	s := &set{lab: l, keeps: len(b.Manifest.Students)*l.Count() <= maxKeptRows}
	b.sets = append(b.sets, s)
	add := func(name string, build func(*key.Key) ([]byte, error)) {
		s.unmade++
		b.add(name, func() ([]byte, error) {
			defer s.made()
			k, err := s.key(true)
			if err != nil {
				return nil, err
			}
			return build(k)
		})
	}
	share := func(name string, build func(*key.Key) ([]byte, error)) {
		s.shared = append(s.shared, len(b.Files))
		add(name, build)
	}
	book := func(role stamp.Role) func(*key.Key) ([]byte, error) {
		m := stamp.New(l, role, lang)
		m.Owner = owner
		return func(k *key.Key) ([]byte, error) { return workbook.Build(k, m) }
	}
	s.statement = sync.OnceValues(func() (*typeset.PDF, error) {
		k, err := s.key(false)
		if err != nil {
			return nil, err
		}
		statement, err := worksheets.Statement(k, lang, owner)
		if err != nil {
			return nil, err
		}
		return b.print(statement), nil
	})
	share(teacher+".xlsx", book(stamp.Teacher))
	share(teacher+".pdf", func(k *key.Key) ([]byte, error) { return b.pdf(worksheets.Correction(k, lang, owner)) })
	share(student+".xlsx", book(b.request.Level))
	add(student+".pdf", func(k *key.Key) ([]byte, error) {
		b.warn(about(owner, k.Warnings))
		pdf, err := s.statement()
		if err != nil {
			return nil, err
		}
		return pdf.Bytes()
	})
	share(teacher+".json", func(k *key.Key) ([]byte, error) {
		var out bytes.Buffer
		err := k.WriteJSON(&out, lang)
		return out.Bytes(), err
	})
}
