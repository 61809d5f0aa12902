package output

import (
	"archive/zip"
	"bytes"
	"context"
	"io"
	"path"
	"time"

	"github.com/klauspost/compress/flate"
)

// Contents makes the files, in memory.
func Contents(ctx context.Context, files []File, progress Progress) ([][]byte, error) {
	contents := make([][]byte, len(files))
	return contents, makeAll(ctx, files, progress, func(i int, data []byte) error {
		contents[i] = data
		return nil
	})
}

// Zip makes the files and packs them in memory, as [WriteZip] does.
func Zip(ctx context.Context, files []File, root string, progress Progress) ([]byte, error) {
	contents, err := Contents(ctx, files, progress)
	if err != nil {
		return nil, err
	}
	var out bytes.Buffer
	err = WriteZip(&out, files, contents, root)
	return out.Bytes(), err
}

// WriteZip packs files that are made, under the folder root if it is not empty.
func WriteZip(out io.Writer, files []File, contents [][]byte, root string) error {
	archive := zip.NewWriter(out)
	compressor, _ := flate.NewWriter(nil, flate.BestSpeed) // fails only on a wrong level
	archive.RegisterCompressor(zip.Deflate, func(w io.Writer) (io.WriteCloser, error) {
		compressor.Reset(w)
		return compressor, nil
	})
	for i, f := range files {
		header := &zip.FileHeader{Name: path.Join(root, f.Name), Modified: time.Date(2026, 1, 1, 0, 0, 0, 0, time.UTC)}
		if path.Ext(f.Name) == ".json" { // the others are compressed already
			header.Method = zip.Deflate
		}
		w, err := archive.CreateHeader(header)
		if err == nil {
			_, err = w.Write(contents[i])
		}
		if err != nil {
			return err
		}
	}
	return archive.Close()
}
