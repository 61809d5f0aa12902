package batch

import (
	"context"
	"crypto/sha256"
	"encoding/json"
	"slices"

	"tpgen/internal/files/output"
	"tpgen/internal/lab"
)

// maxSharedRows bounds the tables of a batch whose making is shared, since the leader then holds all its keys.
const maxSharedRows = 100_000

const digestSize = 2 * sha256.Size // in hexadecimal

// Leader shares the making of a batch with programs that have no memory in common with it.
// It makes the statements, which it must bind, then whatever has not come from them:
// it never waits, and a helper that is slow or stops costs only time.
type Leader struct {
	Summon  func(variants []byte)    // starts the helpers, unless they would be of no use
	Collect func(name string) []byte // returns what a helper has delivered under that name, if any
}

// Helper makes students' files for a [Leader], from the last student backwards.
type Helper struct {
	Rank, Count int    // among the helpers
	Variants    []byte // from the leader
	// Deliver takes a file, followed by its digest: the leader comes to most of them when the helpers have stopped.
	Deliver func(name string, parcel []byte)
}

// Make plans a batch and makes its files, as [Plan] and [output.Contents] do.
func (l Leader) Make(ctx context.Context, r Request, progress output.Progress) (*Batch, [][]byte, error) {
	b, err := list(ctx, r)
	if err != nil {
		return nil, nil, err
	}
	shared, err := l.summon(b)
	if err == nil {
		err = b.complete(ctx)
	}
	if err != nil {
		return nil, nil, err
	}
	var own []int
	manifest := len(b.Files) - 1
	for at := range manifest {
		if !slices.Contains(shared, at) {
			own = append(own, at)
		}
	}
	contents := make([][]byte, len(b.Files))
	for _, at := range slices.Concat(own, shared, []int{manifest}) {
		f := b.Files[at]
		if parcel := l.Collect(f.Name); len(parcel) >= digestSize {
			contents[at], b.digests[f.Name] = parcel[:len(parcel)-digestSize], string(parcel[len(parcel)-digestSize:])
		} else if contents[at], err = f.Make(); err != nil {
			return nil, nil, err
		}
		progress(len(b.Files))
	}
	return b, contents, nil
}

// summon returns the ranks of the files that helpers may make.
func (l Leader) summon(b *Batch) (shared []int, err error) {
	if len(b.sets) < 2 || len(b.sets)*b.Manifest.Steps > maxSharedRows {
		return nil, nil
	}
	drawn := map[string][]lab.Setting{}
	for i, s := range b.Manifest.Students {
		drawn[s.Draw], shared = s.Settings, append(shared, b.sets[i].shared...)
	}
	variants, err := json.Marshal(drawn)
	if err == nil {
		l.Summon(variants)
	}
	return shared, err
}

// Make makes the helper's share of the batch that the leader was asked for, and delivers each file.
func (h Helper) Make(ctx context.Context, r Request) error {
	if err := json.Unmarshal(h.Variants, &r.drawn); err != nil {
		return err
	}
	b, err := list(ctx, r)
	if err != nil {
		return err
	}
	for i := len(b.sets) - 1 - h.Rank; i >= 0; i -= h.Count {
		for _, at := range slices.Backward(b.sets[i].shared) {
			warnings := len(b.warnings)
			data, err := b.Files[at].Make()
			if err != nil {
				return err
			}
			if len(b.warnings) == warnings { // or else the leader must come upon the warning too
				h.Deliver(b.Files[at].Name, append(data, output.Digest(data)...))
			}
		}
	}
	return nil
}
