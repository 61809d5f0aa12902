package main

import (
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"encoding/base64"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"os"
	"path"
	"path/filepath"
	"runtime"
	"slices"

	"tpgen/internal/release/wasm"
)

// Where the static site's sources lie.
const (
	pageDir = "internal/web/static"
	siteDir = "internal/web/site"
)

// lighter are the compiler's flags that keep the module small. The linker keeps all of
// gonum's BLAS and LAPACK, which tpgen hardly runs, and which check their own arguments.
// Inlining costs a browser more to compile than it saves, but where a class spends its time.
var lighter = []string{
	"-gcflags=gonum.org/v1/gonum/blas/...=-l -B", "-gcflags=gonum.org/v1/gonum/lapack/...=-l -B",
	"-gcflags=tpgen/...=-l",
	"-gcflags=tpgen/internal/maths/expr=", "-gcflags=tpgen/recurrence=",
	"-gcflags=tpgen/internal/spreadsheet/xlsx=", "-gcflags=tpgen/internal/print/typeset=",
}

// site lays out the static site around its module. All but index.html and the
// service worker lie in a folder named after its content, so that no cache,
// whatever the server tells it, can mix two versions.
func (t target) site(version string, module []byte) ([]file, error) {
	module, rewriteErr := wasm.Rewrite(module)
	packed, packErr := gzipped(module)
	support, supportErr := t.goSupport()
	sources, sourcesErr := readSources()
	if err := errors.Join(rewriteErr, packErr, supportErr, sourcesErr); err != nil {
		return nil, err
	}
	for _, lang := range []string{"fr", "en"} {
		start, err := target{system: runtime.GOOS, processor: runtime.GOARCH}.goTool("run", "./"+siteDir, lang)
		if err != nil {
			return nil, err
		}
		sources["start-"+lang+".json"] = []byte(start + "\n")
	}
	take := func(name string) []byte {
		defer delete(sources, name)
		return sources[name]
	}
	page, err := sitePage(take("index.html"), take("parts.html"), take("icon.svg"), siteFacts{version, len(packed)})
	if err != nil {
		return nil, err
	}
	keeper := take("service-worker.js")
	sources["module.bin"] = packed // some servers would unpack a .gz, and others refuse to send it
	sources["worker.js"] = slices.Concat(support, sources["worker.js"])

	digests := map[string]string{}
	for name, data := range sources {
		sum := sha256.Sum256(data)
		digests[name] = "sha256-" + base64.StdEncoding.EncodeToString(sum[:])
	}
	listing, err := json.MarshalIndent(digests, "", "  ")
	sum := sha256.Sum256(slices.Concat(listing, page, keeper))
	folder := fmt.Sprintf("app-%x", sum[:6])
	files := []file{
		{"index.html", pointInto(folder, page), 0o644},
		{"service-worker.js", fmt.Appendf(nil, "const FOLDER = %q;\nconst FILES = %s;\n\n%s", folder, listing, keeper), 0o644},
	}
	for _, name := range slices.Sorted(maps.Keys(sources)) {
		files = append(files, file{path.Join(folder, name), sources[name], 0o644})
	}
	return files, err
}

// readSources returns the page's files and the site's own, by name.
func readSources() (map[string][]byte, error) {
	sources := map[string][]byte{}
	for _, dir := range []string{pageDir, siteDir} {
		entries, err := os.ReadDir(dir)
		if err != nil {
			return nil, err
		}
		for _, entry := range entries {
			name := entry.Name()
			if path.Ext(name) == ".go" || name[0] == '.' {
				continue
			}
			if sources[name] != nil {
				return nil, fmt.Errorf("%s is in both %s and %s", name, pageDir, siteDir)
			}
			if sources[name], err = os.ReadFile(filepath.Join(dir, name)); err != nil {
				return nil, err
			}
		}
	}
	return sources, nil
}

// goSupport returns the script that runs a Go module. It must come from the Go that built it.
func (t target) goSupport() ([]byte, error) {
	root, err := t.goTool("env", "GOROOT")
	if err != nil {
		return nil, err
	}
	return os.ReadFile(filepath.Join(root, "lib", "wasm", "wasm_exec.js"))
}

func gzipped(data []byte) ([]byte, error) {
	var out bytes.Buffer
	w, err := gzip.NewWriterLevel(&out, gzip.BestCompression)
	if err != nil {
		return nil, err
	}
	_, err = w.Write(data)
	err = errors.Join(err, w.Close())
	return out.Bytes(), err
}
